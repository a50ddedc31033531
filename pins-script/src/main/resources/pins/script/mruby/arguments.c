/* The arguments of the method that is running. */
#define _POSIX_C_SOURCE 200809L
#include "host.h"

mrb_int mrb_get_argc(mrb_state *mrb) { return mrb->pins_frame->call->argc; }

mrb_value *mrb_get_argv(mrb_state *mrb) { return mrb->pins_frame->call->argv; }

mrb_sym mrb_get_mid(mrb_state *mrb) { return (mrb_sym)mrb->pins_frame->call->name; }

mrb_bool mrb_block_given_p(mrb_state *mrb) { return mrb_test(mrb->pins_frame->call->block); }

mrb_value mrb_get_arg1(mrb_state *mrb) {
  mrb_value only = mrb_nil_value();
  mrb_get_args(mrb, "o", &only);
  return only;
}

void mrb_argnum_error(mrb_state *mrb, mrb_int argc, int least, int most) {
  const char *range = most < 0 ? "%d+" : most == least ? "%d" : "%d..%d";
  mrb_raisef(mrb, E_ARGUMENT_ERROR, "wrong number of arguments (given %i, expected %v)", argc,
             mrb_format(mrb, range, least, most));
}

typedef struct {
  int required, optional, rest, keywords;
} arity;

static arity count(mrb_state *mrb, const char *format) {
  arity found = {0};
  int optional = 0;
  for (; *format; format++) {
    if (strchr("oCcSAHszafibnd", *format)) {
      *(optional ? &found.optional : &found.required) += 1;
    } else if (!strchr("|*:&?!+", *format)) {
      mrb_raisef(mrb, E_ARGUMENT_ERROR, "mrb_get_args has no format '%c'", *format);
    }
    optional += *format == '|';
    found.rest += *format == '*';
    found.keywords += *format == ':';
  }
  return found;
}

static mrb_value module_of(mrb_state *mrb, mrb_value given) {
  if (!mrb_class_p(given) && !mrb_module_p(given)) {
    mrb_raisef(mrb, E_TYPE_ERROR, "%!v is not a class or module", given);
  }
  return given;
}

/* Stores one argument. `none` says that it is nil, and that the format allows that. */
static void store(mrb_state *mrb, char letter, mrb_value given, int none, void *to, void *extra) {
  switch (letter) {
  case 'C':
    *(mrb_value *)to = none ? given : module_of(mrb, given);
    break;
  case 'c':
    *(struct RClass **)to = none ? NULL : mrb_class_ptr(module_of(mrb, given));
    break;
  case 'S':
    *(mrb_value *)to = none ? given : mrb_ensure_string_type(mrb, given);
    break;
  case 'A':
    *(mrb_value *)to = none ? given : mrb_ensure_array_type(mrb, given);
    break;
  case 'H':
    *(mrb_value *)to = none ? given : mrb_ensure_hash_type(mrb, given);
    break;
  case 's':
  case 'a':
    *(void **)to =
        none ? NULL
             : pins_view(pins_typed(mrb, given, letter == 's' ? MRB_TT_STRING : MRB_TT_ARRAY));
    *(mrb_int *)extra = none ? 0 : pins_length(given);
    break;
  case 'z':
    *(const char **)to = none ? NULL : mrb_string_cstr(mrb, given);
    break;
  case 'f':
    *(mrb_float *)to = mrb_as_float(mrb, given);
    break;
  case 'i':
    *(mrb_int *)to = mrb_as_int(mrb, given);
    break;
  case 'b':
    *(mrb_bool *)to = mrb_test(given);
    break;
  case 'n':
    *(mrb_sym *)to = mrb_obj_to_sym(mrb, given);
    break;
  case 'd':
    *(void **)to = none ? NULL : mrb_data_get_ptr(mrb, given, extra);
    break;
  default:
    *(mrb_value *)to = given;
  }
}

static void store_keywords(mrb_state *mrb, mrb_value given, const mrb_kwargs *wanted) {
  mrb_value rest = mrb_nil_p(given) ? mrb_hash_new(mrb) : mrb_hash_dup(mrb, given);
  for (mrb_int i = 0; wanted && i < wanted->num; i++) {
    mrb_value key = mrb_symbol_value(wanted->table[i]);
    mrb_bool present = mrb_hash_key_p(mrb, rest, key);
    if (!present && i < wanted->required) {
      mrb_raisef(mrb, E_ARGUMENT_ERROR, "missing keyword: %v", key);
    }
    wanted->values[i] = present ? mrb_hash_delete_key(mrb, rest, key) : mrb_undef_value();
  }
  if (wanted && wanted->rest) {
    *wanted->rest = rest;
  } else if (!mrb_hash_empty_p(mrb, rest)) {
    mrb_raisef(mrb, E_ARGUMENT_ERROR, "unknown keyword: %v",
               mrb_ary_entry(mrb_hash_keys(mrb, rest), 0));
  }
}

mrb_int mrb_get_args(mrb_state *mrb, const char *format, ...) {
  struct pins_call *call = mrb->pins_frame->call;
  arity takes = count(mrb, format);
  mrb_int argc = call->argc;
  mrb_value keywords = mrb_nil_value();
  if (takes.keywords && argc > takes.required && mrb_hash_p(call->argv[argc - 1])) {
    keywords = call->argv[--argc];
  }
  int most = takes.rest ? -1 : takes.required + takes.optional;
  if (argc < takes.required || (most >= 0 && argc > most)) {
    mrb_argnum_error(mrb, argc, takes.required, most);
  }

  va_list list;
  va_start(list, format);
  mrb_int next = 0;
  mrb_bool last_given = TRUE;
  for (; *format; format++) {
    char letter = *format;
    if (strchr("|!+", letter)) {
      continue;
    }
    int marked = format[1] == '!';
    int paired = letter == 's' || letter == 'a' || letter == 'd' || letter == '*';
    void *to = va_arg(list, void *);
    void *extra = paired ? va_arg(list, void *) : NULL;
    if (letter == '&') {
      if (marked && mrb_nil_p(call->block)) {
        mrb_raise(mrb, E_ARGUMENT_ERROR, "no block given");
      }
      *(mrb_value *)to = call->block;
    } else if (letter == '?') {
      *(mrb_bool *)to = last_given;
    } else if (letter == ':') {
      store_keywords(mrb, keywords, to);
    } else if (letter == '*') {
      *(mrb_value **)to = call->argv + next;
      *(mrb_int *)extra = argc - next;
      next = argc;
    } else {
      last_given = next < argc;
      if (last_given) {
        mrb_value given = call->argv[next++];
        store(mrb, letter, given, marked && mrb_nil_p(given), to, extra);
      }
    }
  }
  va_end(list);
  return next;
}
