/* Measures memory through /proc. */
#ifndef CLI_ANALYZE_RESIDENT_H
#define CLI_ANALYZE_RESIDENT_H

#include <stdint.h>

/* Resident bytes of this process; and of the others in the group that it leads, such as a solver.
 */
uint64_t resident_in_self(void);
uint64_t resident_in_helpers(void);

#endif
