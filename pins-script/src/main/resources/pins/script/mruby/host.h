/* What the functions of mruby.h and the Java side agree on. */
#ifndef PINS_MRUBY_HOST_H
#define PINS_MRUBY_HOST_H

#include "mruby.h"

#include <setjmp.h>

/* Operation.java has the same order, and says what each does. */
enum pins_operation {
  PINS_SEND,
  PINS_INTERN,
  PINS_DEFINE_METHOD,
  PINS_TAG_INSTANCES,
  PINS_GET_VARIABLE,
  PINS_SET_VARIABLE,
  PINS_NEW_STRING,
  PINS_APPEND,
  PINS_RESIZE,
  PINS_NEW_ARRAY,
  PINS_PUSH,
  PINS_SET_ELEMENT,
  PINS_PROTECT,
  PINS_TAKE_ERROR,
  PINS_COLLECT,
  /* The rest change no object. */
  PINS_GET_ELEMENT,
  PINS_LENGTH,
  PINS_VIEW
};

struct pins_request {
  int64_t operation;
  mrb_value receiver; /* replaced by the answer */
  mrb_value value;
  int64_t name;
  int64_t count;
  const void *data;
};

/* A call from Ruby to a method in C. */
struct pins_call {
  mrb_value self; /* replaced by the result */
  mrb_value block;
  int64_t name;
  mrb_int argc;
  mrb_value argv[];
};

/* Where a raise lands. No frame of the JVM ever lies between it and the raise. */
struct pins_frame {
  struct pins_call *call;
  sigjmp_buf landing;
};

/* Has Java carry out a request. If that raises, this jumps to the frame's landing. */
mrb_value pins_ask(mrb_state *mrb, struct pins_request request);

#define PINS_ASK(mrb, ...) pins_ask(mrb, (struct pins_request){.operation = __VA_ARGS__})

/* Calls a method of c_api.rb. */
#define PINS_HELP(mrb, ...) mrb_funcall(mrb, (mrb)->pins_helper, __VA_ARGS__)

#endif
