/* Flattening and the edge table of a long path, shared among threads. */
#ifndef WF_FILL_SHARED_TABLE_H
#define WF_FILL_SHARED_TABLE_H

#include "core/fill/reduce.h"

/* As wfi_table_add_path, with the same table for any number of threads. */
wf_status wfi_table_add_path_shared(const Reducer *reducer, EdgeTable *table, Flattener *flat);

#endif
