/* What the files of the binding share.
 *
 * Every method runs inside one closure for each store, under `lua_pcall`, and so do the hooks that it calls. So all
 * code here may read that closure's upvalues, and may raise at any point: the entry rewinds the store. The entry also
 * releases scratch memory. A method's arguments start at 1, without the store. */
#ifndef SETTLE_BINDING_H
#define SETTLE_BINDING_H

#include "compat.h"
#include "infer.h"
#include "objects.h"
#include "relations.h"

#ifdef __GNUC__
#define EXPORTED __attribute__((visibility("default")))
#else
#define EXPORTED
#endif

#define BOX lua_upvalueindex(1)
#define HANDLES lua_upvalueindex(2) /* id to type value */
#define ID_KEY lua_upvalueindex(3)  /* the string "id" */
#define VALUES lua_upvalueindex(4)  /* Ref to Lua value, and back under REFS */
#define REFS lua_upvalueindex(5)
#define HOOKS lua_upvalueindex(6)
#define TYPE_META lua_upvalueindex(7)
#define INFERENCE_META lua_upvalueindex(8)
#define CACHES lua_upvalueindex(9) /* the result caches of all methods, as keys */
enum { UPVALUE_COUNT = 9 };

typedef int Body(lua_State *L, Store *store);

enum {
    ON_TYPES = 1,  /* also a method of type values */
    CACHED = 2,    /* its one result depends only on its one or two arguments */
    EXCLUSIVE = 4, /* refused while another call is in progress */
};

typedef struct Method {
    const char *name;
    Body *body;
    unsigned flags;
} Method;

/* Each list ends with a NULL name. */
extern const Method STORE_METHODS[], BUILD_METHODS[], READ_METHODS[], QUERY_METHODS[], INFERENCE_METHODS[];

/* A store's userdata. */
typedef struct Box {
    Store store;
    lua_State *L; /* of the innermost call */
    const Method *method;
    unsigned active; /* calls in progress */
    Ref ref_count;
    bool is_open, is_debugging;
} Box;

static inline Box *box_of(Store *store) {
    return (Box *)store; /* its first member */
}

/* values.c: each `read` leaves the stack as it was, and names `what` in its error. */

_Noreturn void misuse(lua_State *L, const char *format, ...);
/* Pushes a table with these fields that prints as its message. */
void push_failure(lua_State *L, const char *code, const char *message);

/* Pushes the type as it is; nil for 0. */
void push_raw_type(lua_State *L, Store *store, TypeId id);
/* The same with its lazy members forced. Both return 1, to end a method. */
int push_type(lua_State *L, Store *store, TypeId id);
int push_types(lua_State *L, Store *store, const TypeId *ids, uint32_t count);
void push_name(lua_State *L, const Store *store, Name name);
void push_ref(lua_State *L, Ref ref);
/* A list of the indexes, counted from 1. */
void push_indexes(lua_State *L, Ids indexes);
const char *kind_name(const Store *store, TypeId id);

/* These set a field of the table on top. What is 0 or false is left out. */
void set_type(lua_State *L, Store *store, const char *field, TypeId id);
void set_flag(lua_State *L, const char *field, bool value);
void set_name(lua_State *L, const Store *store, const char *field, Name name);
void set_ref(lua_State *L, const char *field, Ref ref);
void set_integer(lua_State *L, const char *field, lua_Integer value);
void set_string(lua_State *L, const char *field, const char *value);

/* 0 when the value is not a type of this store. */
TypeId to_type(lua_State *L, int index);
/* Any type value, signatures and operators too. */
TypeId read_value(lua_State *L, int index, const char *what);
/* A type that has values. */
TypeId read_type(lua_State *L, Store *store, int index, const char *what);
/* The same, forced. */
TypeId read_forced(lua_State *L, Store *store, int index, const char *what);
TypeId read_kind(lua_State *L, Store *store, int index, Kind kind, const char *what);
/* A list of types, or of one kind unless that is 0. */
Ids read_types(lua_State *L, Store *store, int index, Kind kind, const char *what);
TypeId read_list(lua_State *L, Store *store, int index, Kind kind, const char *what);
Name read_name(lua_State *L, Store *store, int index, const char *what);
uint32_t read_count(lua_State *L, int index, uint32_t limit, const char *what);
/* The position of a string among `choices`, which end with NULL. nil is the first. */
int read_choice(lua_State *L, int index, const char *const *choices, const char *what);
/* The length of the table there. */
uint32_t read_table(lua_State *L, int index, const char *what);

/* These read a field of the table at `index`, and give 0 for nil. */
TypeId field_type(lua_State *L, Store *store, int index, const char *field);
TypeId field_list(lua_State *L, Store *store, int index, Kind kind, const char *field); /* EMPTY_LIST for nil */
Name field_name(lua_State *L, Store *store, int index, const char *field);
Ref field_ref(lua_State *L, Store *store, int index, const char *field);
bool field_flag(lua_State *L, int index, const char *field);

/* build.c */
extern const char *const VISIBILITY_NAMES[];
void read_declared_shape(lua_State *L, Store *store, int index, TypeId declaration);

/* query.c */
extern const char *const RELATION_NAMES[];
void push_step(lua_State *L, const Store *store, Step step);

/* inference.c */
int method_inference(lua_State *L, Store *store);
bool hook_infer(Store *store, Inference *inference, TypeId source, TypeId target, const InferMode *mode);

/* hooks.c */
int method_hooks(lua_State *L, Store *store);
int method_show(lua_State *L, Store *store);
/* Pushes a hook, with room for its arguments. */
lua_State *hook_begin(Store *store, const char *name);

/* Gives Lua 5.4 the heap of process.c, if its range can be reserved. The code must outlive the state. */
int use_small_block_heap(lua_State *L);

#endif
