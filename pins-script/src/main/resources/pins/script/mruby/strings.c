/* Symbols, strings and the formatting of messages. */
#define _POSIX_C_SOURCE 200809L
#include "host.h"

mrb_sym mrb_intern(mrb_state *mrb, const char *name, size_t length) {
  return mrb_symbol(PINS_ASK(mrb, PINS_INTERN, .count = (int64_t)length, .data = name));
}

mrb_sym mrb_intern_cstr(mrb_state *mrb, const char *name) {
  return mrb_intern(mrb, name, strlen(name));
}

mrb_sym mrb_intern_str(mrb_state *mrb, mrb_value name) {
  const char *bytes = mrb_string_value_ptr(mrb, name);
  return mrb_intern(mrb, bytes, (size_t)RSTRING_LEN(name));
}

mrb_sym mrb_obj_to_sym(mrb_state *mrb, mrb_value name) {
  return mrb_string_p(name) ? mrb_intern_str(mrb, name)
                            : mrb_symbol(pins_typed(mrb, name, MRB_TT_SYMBOL));
}

/* Symbol#name lives as long as the symbol, and so does its copy in C. */
const char *mrb_sym_name_len(mrb_state *mrb, mrb_sym name, mrb_int *length) {
  mrb_value text = mrb_funcall(mrb, mrb_symbol_value(name), "name", 0);
  if (length) {
    *length = RSTRING_LEN(text);
  }
  return RSTRING_PTR(text);
}

const char *mrb_sym_name(mrb_state *mrb, mrb_sym name) { return mrb_sym_name_len(mrb, name, NULL); }

mrb_value mrb_sym_str(mrb_state *mrb, mrb_sym name) {
  return mrb_funcall(mrb, mrb_symbol_value(name), "to_s", 0);
}

mrb_value mrb_str_new(mrb_state *mrb, const char *bytes, size_t length) {
  return PINS_ASK(mrb, PINS_NEW_STRING, .count = (int64_t)length, .data = bytes);
}

mrb_value mrb_str_new_cstr(mrb_state *mrb, const char *text) {
  return mrb_str_new(mrb, text, text ? strlen(text) : 0);
}

mrb_value mrb_str_new_capa(mrb_state *mrb, size_t capacity) {
  mrb_value string = mrb_str_new(mrb, NULL, 0);
  PINS_ASK(mrb, PINS_VIEW, .receiver = string, .count = (int64_t)capacity);
  return string;
}

mrb_value mrb_str_cat(mrb_state *mrb, mrb_value string, const char *bytes, size_t length) {
  return PINS_ASK(mrb, PINS_APPEND, .receiver = string, .count = (int64_t)length, .data = bytes);
}

mrb_value mrb_str_cat_cstr(mrb_state *mrb, mrb_value string, const char *text) {
  return mrb_str_cat(mrb, string, text, text ? strlen(text) : 0);
}

mrb_value mrb_str_cat_str(mrb_state *mrb, mrb_value string, mrb_value more) {
  const char *bytes = mrb_string_value_ptr(mrb, more);
  return mrb_str_cat(mrb, string, bytes, (size_t)RSTRING_LEN(more));
}

void mrb_str_concat(mrb_state *mrb, mrb_value string, mrb_value more) {
  mrb_str_cat_str(mrb, string, mrb_obj_as_string(mrb, more));
}

mrb_value mrb_str_plus(mrb_state *mrb, mrb_value a, mrb_value b) {
  return mrb_str_cat_str(mrb, mrb_str_dup(mrb, a), b);
}

mrb_value mrb_str_resize(mrb_state *mrb, mrb_value string, mrb_int length) {
  return PINS_ASK(mrb, PINS_RESIZE, .receiver = string, .count = length);
}

mrb_value mrb_str_substr(mrb_state *mrb, mrb_value string, mrb_int start, mrb_int length) {
  return mrb_funcall(mrb, string, "byteslice", 2, mrb_fixnum_value(start),
                     mrb_fixnum_value(length));
}

int mrb_str_cmp(mrb_state *mrb, mrb_value a, mrb_value b) {
  return (int)mrb_integer(PINS_HELP(mrb, "compare_bytes", 2, a, b));
}

const char *mrb_string_cstr(mrb_state *mrb, mrb_value string) {
  const char *text = mrb_string_value_ptr(mrb, string);
  if (memchr(text, 0, (size_t)RSTRING_LEN(string))) {
    mrb_raise(mrb, E_ARGUMENT_ERROR, "string contains null byte");
  }
  return text;
}

char *mrb_str_to_cstr(mrb_state *mrb, mrb_value string) {
  return RSTRING_PTR(mrb_str_new_cstr(mrb, mrb_string_cstr(mrb, string)));
}

/* Takes the argument of one directive. */
static mrb_value directive(mrb_state *mrb, char letter, va_list *list) {
  switch (letter) {
  case '%':
    return mrb_str_new_lit(mrb, "%");
  case 'c': {
    char character = (char)va_arg(*list, int);
    return mrb_str_new(mrb, &character, 1);
  }
  case 'd': {
    int number = va_arg(*list, int);
    return mrb_fixnum_value(number);
  }
  case 'i':
    return mrb_fixnum_value(va_arg(*list, mrb_int));
  case 'f':
    return mrb_float_value(mrb, va_arg(*list, double));
  case 's':
    return mrb_str_new_cstr(mrb, va_arg(*list, const char *));
  case 'l': {
    const char *bytes = va_arg(*list, const char *);
    return mrb_str_new(mrb, bytes, va_arg(*list, size_t));
  }
  case 'n':
    return mrb_symbol_value(va_arg(*list, mrb_sym));
  case 'C':
    return mrb_obj_value(va_arg(*list, struct RClass *));
  case 'S':
  case 'v':
    return va_arg(*list, mrb_value);
  case 't':
  case 'T':
  case 'Y': {
    mrb_value object = va_arg(*list, mrb_value);
    return letter == 'Y' && mrb_type(object) <= MRB_TT_TRUE
               ? mrb_inspect(mrb, object)
               : mrb_obj_value(mrb_obj_class(mrb, object));
  }
  default:
    mrb_raisef(mrb, E_ARGUMENT_ERROR, "mrb_format has no directive '%%%c'", letter);
  }
}

mrb_value mrb_vformat(mrb_state *mrb, const char *format, va_list arguments) {
  mrb_value text = mrb_str_new(mrb, NULL, 0);
  va_list list;
  va_copy(list, arguments);
  for (const char *mark = strchr(format, '%'); mark && mark[1]; mark = strchr(format, '%')) {
    mrb_str_cat(mrb, text, format, (size_t)(mark - format));
    int inspect = mark[1] == '!';
    mrb_value item = directive(mrb, mark[1 + inspect], &list);
    mrb_str_concat(mrb, text, inspect ? mrb_inspect(mrb, item) : item);
    format = mark + 2 + inspect;
  }
  va_end(list);
  return mrb_str_cat_cstr(mrb, text, format);
}

mrb_value mrb_format(mrb_state *mrb, const char *format, ...) {
  va_list list;
  va_start(list, format);
  mrb_value text = mrb_vformat(mrb, format, list);
  va_end(list);
  return text;
}
