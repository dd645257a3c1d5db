/* windfill text */
#include "mask.h"
#include "messages.h"
#include "subcommands.h"

ExitStatus run_text(const Arguments *arguments) {
    const bool is_scaled =
        has(arguments, FLAG_FIT) || (has(arguments, FLAG_SIZE) && !has_whole_size(arguments));
    if (!has(arguments, FLAG_PX) && !is_scaled)
        return misused(TEXT, "--px N is missing; or give --fit");
    return write_single_mask(arguments);
}
