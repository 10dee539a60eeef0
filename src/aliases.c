#include "aliases.h"

#include "objects.h"

void alias_record(Store *store, TypeId id, TypeId lazy_instance) {
    Kind kind = kind_of(store, id);
    bool may_have = kind == KIND_RECORD || kind == KIND_TUPLE || kind == KIND_UNION || kind == KIND_INTERSECTION ||
                    kind == KIND_DEFERRED;
    if (!may_have || alias_like(store, id, lazy_instance))
        return;
    if (!alias_of(store, id))
        map_set(store, &store->memo, MEMO_ALIAS, id, 0, lazy_instance);
    type_at(store, id)->flags |= MAY_HAVE_ALIAS;
    map_set(store, &store->memo, MEMO_ALIAS, id, application_of(store, lazy_instance)->head, lazy_instance);
}

TypeId alias_of(const Store *store, TypeId id) {
    return type_has(store, id, MAY_HAVE_ALIAS) ? map_get(&store->memo, MEMO_ALIAS, id, 0) : 0;
}

TypeId alias_like(const Store *store, TypeId id, TypeId other) {
    if (!other || !type_has(store, id, MAY_HAVE_ALIAS))
        return 0;
    return map_get(&store->memo, MEMO_ALIAS, id, application_of(store, other)->head);
}
