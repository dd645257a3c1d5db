/* What counts as inside. Every rule is one range test, with no branch, in scalar or vector code:
 *
 *     inside(sum)  =  ((sum & bits) - low) <= span      in unsigned arithmetic */
#ifndef WF_RULE_H
#define WF_RULE_H

#include <windfill/windfill.h>

typedef struct RuleTest {
    uint32_t bits, low, span;
} RuleTest;

static inline bool is_rule(wf_rule rule) {
    return (uint32_t)rule < WF_RULE_COUNT;
}

static inline RuleTest at_least(uint32_t least) {
    return (RuleTest){UINT32_MAX, least, INT32_MAX - least};
}

static inline RuleTest test_of(wf_rule rule) {
    switch (rule) {
    case WF_RULE_EVENODD: return (RuleTest){1, 1, 0};
    case WF_RULE_POSITIVE: return at_least(1);
    case WF_RULE_NEGATIVE: return (RuleTest){UINT32_MAX, (uint32_t)INT32_MIN, INT32_MAX};
    default: return (RuleTest){UINT32_MAX, 1, UINT32_MAX - 1};
    }
}

static inline bool passes(RuleTest test, int32_t sum) {
    return ((uint32_t)sum & test.bits) - test.low <= test.span;
}

#endif
