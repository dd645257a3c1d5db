/* Counting allocations, and failing one. Tests are linked so that ours come here first. */
#ifndef TEST_ALLOCATIONS_H
#define TEST_ALLOCATIONS_H

#include <windfill/windfill.h>

size_t allocation_count(void);
size_t allocated_bytes(void);
/* Runs `attempt` with its first allocation failing, then its second, and so on until it needs no
 * more. It must report WF_ERROR_MEMORY each time, and at last WF_OK. Leaks are for the sanitizer.
 */
void fail_each_allocation(wf_status (*attempt)(const void *user), const void *user);

#endif
