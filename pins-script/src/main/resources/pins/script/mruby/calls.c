/* Calls between Ruby and C in both directions, and the way of a raise. */
#define _GNU_SOURCE
#include "host.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

enum { RETURNED, RAISED, TOO_DEEP };
enum { MOST_ARGUMENTS = 16, STACK_RESERVE = 256 * 1024 };

mrb_value pins_ask(mrb_state *mrb, struct pins_request request) {
  /* Another thread or fiber may enter C while this one is in Ruby. */
  struct pins_frame *frame = mrb->pins_frame;
  int64_t raised = mrb->pins_host(&request);
  mrb->pins_frame = frame;
  mrb->pins_epoch += request.operation < PINS_GET_ELEMENT;
  if (raised) {
    siglongjmp(frame->landing, 1);
  }
  return request.receiver;
}

/* Java cannot recover from running out of stack at the very start of a call from C. */
static int stack_is_low(void) {
  static _Thread_local uintptr_t end;
  if (!end) {
#ifdef __APPLE__
    pthread_t self = pthread_self();
    end = (uintptr_t)pthread_get_stackaddr_np(self) - pthread_get_stacksize_np(self);
#else
    pthread_attr_t attributes;
    void *lowest = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
      pthread_attr_getstack(&attributes, &lowest, &size);
      pthread_attr_destroy(&attributes);
    }
    end = (uintptr_t)lowest;
#endif
  }
  return (uintptr_t)__builtin_frame_address(0) - end < STACK_RESERVE;
}

/* Replaces the value by what the function makes of it, unless that raises. */
static int guarded(mrb_state *mrb, struct pins_call *call, mrb_func_t function, mrb_value *value) {
  struct pins_frame *outer = mrb->pins_frame;
  struct pins_frame frame;
  frame.call = call;
  mrb->pins_frame = &frame;
  if (sigsetjmp(frame.landing, 0)) {
    mrb->pins_frame = outer;
    return RAISED;
  }
  *value = function(mrb, *value);
  mrb->pins_frame = outer;
  return RETURNED;
}

/* Java's one way into a gem. */
int64_t pins_mrb_call(mrb_state *mrb, mrb_func_t function, struct pins_call *call) {
  if (stack_is_low()) {
    return TOO_DEEP;
  }
  mrb->pins_epoch++;
  int outcome = guarded(mrb, call, function, &call->self);
  (void)fflush(stdout);
  return outcome;
}

/* Runs a gem's initializer or finalizer, whose address is self. */
mrb_value pins_mrb_hook(mrb_state *mrb, mrb_value self) {
  ((void (*)(mrb_state *))mrb_ptr(self))(mrb);
  return mrb_nil_value();
}

mrb_state *pins_mrb_open(int64_t (*host)(struct pins_request *)) {
  mrb_state *mrb = calloc(1, sizeof *mrb);
  if (mrb) {
    mrb->pins_host = host;
  }
  return mrb;
}

mrb_value mrb_funcall_with_block(mrb_state *mrb, mrb_value self, mrb_sym name, mrb_int argc,
                                 const mrb_value *argv, mrb_value block) {
  (void)fflush(stdout);
  return PINS_ASK(mrb, PINS_SEND, .receiver = self, .value = block, .name = name, .count = argc,
                  .data = argv);
}

mrb_value mrb_funcall_argv(mrb_state *mrb, mrb_value self, mrb_sym name, mrb_int argc,
                           const mrb_value *argv) {
  return mrb_funcall_with_block(mrb, self, name, argc, argv, mrb_nil_value());
}

static void gather(mrb_int argc, va_list list, mrb_value *argv) {
  for (mrb_int i = 0; i < argc && i < MOST_ARGUMENTS; i++) {
    argv[i] = va_arg(list, mrb_value);
  }
}

static mrb_value send_gathered(mrb_state *mrb, mrb_value self, mrb_sym name, mrb_int argc,
                               const mrb_value *argv) {
  if (argc > MOST_ARGUMENTS) {
    mrb_raise(mrb, E_ARGUMENT_ERROR, "more than 16 arguments need mrb_funcall_argv");
  }
  return mrb_funcall_argv(mrb, self, name, argc, argv);
}

mrb_value mrb_funcall(mrb_state *mrb, mrb_value self, const char *name, mrb_int argc, ...) {
  mrb_value argv[MOST_ARGUMENTS];
  va_list list;
  va_start(list, argc);
  gather(argc, list, argv);
  va_end(list);
  return send_gathered(mrb, self, mrb_intern_cstr(mrb, name), argc, argv);
}

mrb_value mrb_funcall_id(mrb_state *mrb, mrb_value self, mrb_sym name, mrb_int argc, ...) {
  mrb_value argv[MOST_ARGUMENTS];
  va_list list;
  va_start(list, argc);
  gather(argc, list, argv);
  va_end(list);
  return send_gathered(mrb, self, name, argc, argv);
}

mrb_value mrb_yield_argv(mrb_state *mrb, mrb_value block, mrb_int argc, const mrb_value *argv) {
  if (mrb_nil_p(block)) {
    mrb_raise(mrb, E_ARGUMENT_ERROR, "no block given");
  }
  return mrb_funcall_argv(mrb, block, MRB_SYM(call), argc, argv);
}

mrb_value mrb_yield(mrb_state *mrb, mrb_value block, mrb_value argument) {
  return mrb_yield_argv(mrb, block, 1, &argument);
}

mrb_value mrb_load_string(mrb_state *mrb, const char *code) {
  return PINS_HELP(mrb, "evaluate", 1, mrb_str_new_cstr(mrb, code));
}

mrb_value mrb_exc_new_str(mrb_state *mrb, struct RClass *type, mrb_value message) {
  return mrb_obj_new(mrb, type, 1, &message);
}

void mrb_exc_raise(mrb_state *mrb, mrb_value exception) {
  PINS_HELP(mrb, "raise", 1, exception);
  __builtin_unreachable();
}

void mrb_raise(mrb_state *mrb, struct RClass *type, const char *message) {
  mrb_exc_raise(mrb, mrb_exc_new_str(mrb, type, mrb_str_new_cstr(mrb, message)));
}

void mrb_raisef(mrb_state *mrb, struct RClass *type, const char *format, ...) {
  va_list list;
  va_start(list, format);
  mrb_value message = mrb_vformat(mrb, format, list);
  va_end(list);
  mrb_exc_raise(mrb, mrb_exc_new_str(mrb, type, message));
}

void mrb_sys_fail(mrb_state *mrb, const char *message) {
  mrb_value code = mrb_fixnum_value(errno);
  mrb_value argv[] = {message ? mrb_str_new_cstr(mrb, message) : mrb_nil_value(), code};
  mrb_exc_raise(mrb, mrb_obj_new(mrb, mrb_class_get(mrb, "SystemCallError"), 2, argv));
}

void mrb_warn(mrb_state *mrb, const char *format, ...) {
  va_list list;
  va_start(list, format);
  mrb_value message = mrb_vformat(mrb, format, list);
  va_end(list);
  PINS_HELP(mrb, "warn", 1, mrb_format(mrb, "warning: %v", message));
}

mrb_value mrb_protect(mrb_state *mrb, mrb_func_t body, mrb_value data, mrb_bool *raised) {
  int outcome = guarded(mrb, mrb->pins_frame->call, body, &data);
  if (raised) {
    *raised = outcome == RAISED;
  }
  return outcome == RAISED ? PINS_ASK(mrb, PINS_TAKE_ERROR) : data;
}

mrb_value mrb_rescue(mrb_state *mrb, mrb_func_t body, mrb_value data, mrb_func_t rescue,
                     mrb_value rescue_data) {
  mrb_bool raised = FALSE;
  mrb_value result = mrb_protect(mrb, body, data, &raised);
  if (raised && !mrb_obj_is_kind_of(mrb, result, E_STANDARD_ERROR)) {
    mrb_exc_raise(mrb, result);
  }
  return raised ? rescue(mrb, rescue_data) : result;
}

mrb_value mrb_ensure(mrb_state *mrb, mrb_func_t body, mrb_value data, mrb_func_t ensure,
                     mrb_value ensure_data) {
  int outcome = guarded(mrb, mrb->pins_frame->call, body, &data);
  ensure(mrb, ensure_data);
  if (outcome == RAISED) {
    siglongjmp(mrb->pins_frame->landing, 1);
  }
  return data;
}
