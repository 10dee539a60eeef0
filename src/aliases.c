#include "aliases.h"

#include "objects.h"

static TypeId own_alias(const Store *store, TypeId id) {
    return kind_of(store, id) == KIND_RECORD ? ((const Shape *)type_at(store, id)->detail)->alias : 0;
}

void alias_record(Store *store, TypeId id, TypeId lazy_instance) {
    Kind kind = kind_of(store, id);
    bool may_have = kind == KIND_RECORD || kind == KIND_TUPLE || kind == KIND_UNION || kind == KIND_INTERSECTION ||
                    kind == KIND_DEFERRED;
    if (!may_have || own_alias(store, id) || alias_like(store, id, lazy_instance))
        return;
    if (!alias_of(store, id))
        map_set(store, &store->memo, MEMO_ALIAS, id, 0, lazy_instance);
    type_at(store, id)->flags |= MAY_HAVE_ALIAS;
    map_set(store, &store->memo, MEMO_ALIAS, id, application_of(store, lazy_instance)->head, lazy_instance);
}

TypeId alias_of(const Store *store, TypeId id) {
    return type_has(store, id, MAY_HAVE_ALIAS) ? map_get(&store->memo, MEMO_ALIAS, id, 0) : own_alias(store, id);
}

TypeId alias_like(const Store *store, TypeId id, TypeId other) {
    if (!other)
        return 0;
    TypeId head = application_of(store, other)->head, own = own_alias(store, id);
    if (own)
        return application_of(store, own)->head == head ? own : 0;
    return type_has(store, id, MAY_HAVE_ALIAS) ? map_get(&store->memo, MEMO_ALIAS, id, head) : 0;
}

bool types_share_declaration(const Store *store, TypeId a, TypeId b) {
    if (kind_of(store, a) == KIND_INSTANCE && kind_of(store, b) == KIND_INSTANCE)
        return type_at(store, a)->origin && type_at(store, a)->origin == type_at(store, b)->origin;
    return alias_like(store, a, alias_of(store, b)) != 0;
}
