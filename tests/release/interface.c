/* Holds today's C headers and library to functions.inc and layouts.inc. A function that is gone, or
 * whose type has changed, stops this program from building. */
#include <stdio.h>

#include "vecvoigt/vecvoigt.h"

static int faults = 0;

static void expect(int holds, const char* what) {
  if (!holds) printf("changed since version 0.1.0: %s\n", what);
  faults += !holds;
}

#define FUNCTION(result, name, arguments) result name arguments;
#include "functions.inc"
#undef FUNCTION

/* It is not static, so the linker must find each symbol. */
void (*released_functions[])(void) = {
#define FUNCTION(result, name, arguments) (void (*)(void))(name),
#include "functions.inc"
};

#define FIXED_STRUCT(name, size) expect(sizeof(name) == (size), "the size of " #name);
#define GROWING_STRUCT(name, size) expect(sizeof(name) >= (size), "the size of " #name);
#define FIELD(owner, type, name, offset)                                        \
  expect(offsetof(owner, name) == (offset), "the offset of " #owner "." #name); \
  expect(_Generic(((owner*)NULL)->name, type : 1, default : 0), "the type of " #owner "." #name);
#define CONSTANT(name, value) expect((name) == (value), "the value of " #name);

int main(void) {
#include "layouts.inc"
  return faults != 0;
}
