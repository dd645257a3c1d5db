/* The command's threads change no byte. */
#include "command.h"

TEST(a_large_fill_is_the_same_on_any_count) {
    assert_int_equal(run("for n in 1 3; do windfill fill $ROOT/samples/spiral.path --size "
                         "6000x6000 --fit --threads $n -o $n.pgm || exit; done; cmp 1.pgm 3.pgm"),
                     0);
}

TEST(labels_are_the_same_on_any_count) {
    assert_int_equal(run("for i in $(seq 24); do sed \"s/photo/photo$i/\" "
                         "$ROOT/tests/fuzz/seeds/json/labelme.json >$i.json; done;"
                         "for n in 1 4; do windfill label *.json --preview --threads $n -o $n || "
                         "exit; done; test -s 4/photo24.png && diff -r 1 4"),
                     0);
}

RUN_TESTS(T(a_large_fill_is_the_same_on_any_count), T(labels_are_the_same_on_any_count))
