#include "io/geo/features.h"

#include "io/text/number.h"

enum { MOST_KEYS = 400, MOST_VALUES = 8, LONGEST_KEY = 200 };

/* A key with dots names a property of its own, or else reaches into nested ones. */
static const Json *member_at(const Json *object, const char *key, size_t length) {
    const Json *nested = NULL;
    if (!json_is(object, JSON_OBJECT)) return NULL;
    FOR_EACH_ITEM (item, object) {
        const size_t own = strlen(item->key.text);
        if (own > length || strncmp(item->key.text, key, own) != 0) continue;
        if (own == length) return item;
        if (!nested && key[own] == '.') nested = member_at(item, key + own + 1, length - own - 1);
    }
    return nested;
}

static const Json *property_of(const Feature *feature, const char *key, size_t length) {
    const Json *found = member_at(feature->properties, key, length);
    return !found && length == 2 && !strncmp(key, "id", 2) ? feature->id : found;
}

/* The digits of an integer without sign, leading zeros and a fraction of zeros; else NULL. */
static const char *integer_digits(const char *text, size_t *length) {
    text += *text == '-' || *text == '+';
    text += strspn(text, "0");
    *length = strspn(text, "0123456789");
    const char *rest = text + *length;
    return !rest[*rest == '.' ? 1 + strspn(rest + 1, "0") : 0] ? text : NULL;
}

static bool equals(const Json *property, const char *wanted) {
    if (property->kind != JSON_NUMBER) return !strcmp(property->string.text, wanted);
    double number = 0;
    const char *end = wanted;
    if (!wfio_take_number(&end, &number) || *end || number != property->number) return false;
    size_t length, own_length;
    const char *digits = integer_digits(wanted, &length),
               *own = integer_digits(property->string.text, &own_length);
    return !digits || !own || (length == own_length && !memcmp(digits, own, length));
}

static bool note(Names *names, size_t most, const char *text) {
    return names->strings.count >= most || wfio_names_add(names, text, strlen(text)) != NO_NAME;
}

/* `key` holds the keys that lead to the object. */
static bool note_keys(Names *keys, const Json *object, char key[LONGEST_KEY], size_t used) {
    if (!json_is(object, JSON_OBJECT)) return true;
    FOR_EACH_ITEM (item, object) {
        const size_t length = used + (size_t)snprintf(key + used, LONGEST_KEY - used, "%s%s",
                                                      used ? "." : "", item->key.text);
        if (length + 2 >= LONGEST_KEY) continue;
        if (!(item->kind == JSON_OBJECT ? note_keys(keys, item, key, length)
                                        : note(keys, MOST_KEYS, key)))
            return false;
    }
    return true;
}

/* Sets *picked to whether the feature passes all the tests. */
static bool test_feature(const Pass *pass, const Feature *feature, bool *picked) {
    const wf_read_options *options = &pass->set->options;
    FeatureNotes *notes = &pass->set->notes;
    *picked = true;
    for (size_t i = 0; i < options->where_count; i++) {
        const char *test = options->where[i];
        const size_t length = strcspn(test, "=");
        const Json *property = property_of(feature, test, length);
        const bool scalar = property && property->kind < JSON_ARRAY;
        const bool passes = scalar && equals(property, test + length + (test[length] == '='));
        *picked &= passes;
        if (i >= MOST_NOTED_TESTS) continue;
        notes->passed[i] |= passes;
        if (scalar && !note(&notes->values[i], MOST_VALUES, property->string.text)) return false;
    }
    return true;
}

/* NULL if the property can be a label's value. */
static const char *why_no_value(const Json *property) {
    const char *end = property->string.text;
    if (property->kind != JSON_NUMBER)
        return wfio_take_number(&end, &(double){0}) && !*end ? "quoted" : "not a number";
    if (property->number < 0) return "negative";
    if (property->number != floor(property->number)) return "fractional";
    return property->number > INT32_MAX ? "above 2147483647" : NULL;
}

static bool find_class(const Pass *pass, const Json *property, const char *name, uint32_t *label) {
    FeatureNotes *notes = &pass->set->notes;
    const char *why = why_no_value(property);
    if (!wfio_find_label(pass, name, why ? -1 : (int64_t)property->number, label)) return false;
    if (wfio_is_no_instance(name)) return true;
    notes->has_numbers |= !why || strcmp(why, "not a number") != 0;
    if (why && !notes->unfit) {
        notes->unfit = pass->set->labels.items[*label].name;
        notes->why_unfit = why;
        notes->unfit_position = position_of(pass, property);
    }
    return true;
}

bool wfio_add_feature(const Pass *pass, const Feature *feature) {
    enum { FEATURES_WITH_NOTED_KEYS = 1000 };
    wf_annotations *set = pass->set;
    bool picked;
    const bool notes_keys =
        set->features_seen++ < FEATURES_WITH_NOTED_KEYS || set->options.lists_keys;
    if (!test_feature(pass, feature, &picked) ||
        (notes_keys &&
         !note_keys(&set->notes.keys, feature->properties, (char[LONGEST_KEY]){0}, 0)))
        return out_of_memory(pass->problem);
    if (!picked) return true;
    set->features++;
    set->flat += feature->flat;
    if (feature->geometry.start == feature->geometry.end ||
        (feature->is_flat && !set->options.outlines))
        return true;

    Object object = {{0, 0}, feature->geometry, 0};
    const char *key = set->options.class_property;
    const Json *property = key ? property_of(feature, key, strlen(key)) : NULL;
    ScalarText room;
    const char *name = !key                           ? "feature"
                       : json_is(property, JSON_NULL) ? NULL
                                                      : wfio_scalar_text(property, &room);
    if (!name || !*name) {
        set->left_out++;
        return true;
    }
    if (!(key ? find_class(pass, property, name, &object.shown.label)
              : wfio_find_label(pass, name, 1, &object.shown.label)))
        return false;
    if (!wfio_is_no_instance(name)) object.shown.instance = ++set->instances;
    return PUSH(set->objects, object) || out_of_memory(pass->problem);
}

typedef struct Listing {
    char text[340];
} Listing;

static Listing listing_of(const Names *names) {
    Listing list = {"none"};
    for (size_t i = 0, used = 0; i < names->strings.count; i++) {
        if (used + 48 > sizeof list.text) {
            snprintf(list.text + used, sizeof list.text - used, ", ...");
            break;
        }
        used += (size_t)snprintf(list.text + used, sizeof list.text - used, "%s%.40s",
                                 i ? ", " : "", names->strings.items[i]);
    }
    return list;
}

static void explain_no_match(const wf_annotations *set) {
    const wf_read_options *options = &set->options;
    for (size_t i = 0; i < options->where_count && i < MOST_NOTED_TESTS; i++) {
        const char *test = options->where[i];
        const int length = (int)min_int((int64_t)strcspn(test, "="), 40);
        if (set->notes.passed[i]) continue;
        if (set->notes.values[i].strings.count)
            wfio_warn(options, NOWHERE, "no feature has %.80s; some values of %.*s are: %s", test,
                      length, test, listing_of(&set->notes.values[i]).text);
        else
            wfio_warn(options, NOWHERE, "no feature has a property \"%.*s\"; the keys are: %s",
                      length, test, listing_of(&set->notes.keys).text);
        return;
    }
    wfio_warn(options, NOWHERE, "no feature has %.80s and the rest together", options->where[0]);
}

bool wfio_finish_features(const Pass *pass) {
    wf_annotations *set = pass->set;
    const wf_read_options *options = &set->options;
    const FeatureNotes *notes = &set->notes;
    if (set->left_out && !set->objects.count)
        return FAIL(pass->problem, WF_ERROR_INPUT, NOWHERE,
                    "no feature has a property \"%.80s\"; the keys are: %s",
                    options->class_property, listing_of(&notes->keys).text);
    if (set->left_out)
        wfio_warn(options, NOWHERE, "skipped %zu features that have no \"%s\"", set->left_out,
                  options->class_property);
    if (options->where_count && !set->features) explain_no_match(set);
    wfio_warn_of_flat(options, set->flat);
    /* Numbers are values only if all of them can be. */
    for (size_t i = 0; i < set->labels.count && notes->unfit; i++) set->labels.items[i].value = -1;
    if (notes->unfit && notes->has_numbers && !options->classes_by_name)
        wfio_warn(
            options, notes->unfit_position,
            "the value %.40s of \"%.40s\" is %s, so the classes are numbered by name instead of "
            "keeping their values; --burn writes the numbers themselves, and --labels fixes others",
            notes->unfit, options->class_property, notes->why_unfit);
    return PUSH(set->images, (wf_image){"", 0, 0, 0, set->objects.count, set->format}) ||
           out_of_memory(pass->problem);
}
