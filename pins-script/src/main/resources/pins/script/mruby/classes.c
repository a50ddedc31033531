/* Modules, classes, methods, constants and variables. */
#define _POSIX_C_SOURCE 200809L
#include "host.h"

static mrb_value symbol(mrb_state *mrb, const char *name) {
  return mrb_symbol_value(mrb_intern_cstr(mrb, name));
}

static struct RClass *find(mrb_state *mrb, struct RClass *outer, const char *name,
                           enum mrb_vtype tt) {
  mrb_value found = mrb_const_get(mrb, mrb_obj_value(outer), mrb_intern_cstr(mrb, name));
  return mrb_class_ptr(pins_typed(mrb, found, tt));
}

/* The first call of all. Self is the module of c_api.rb. */
mrb_value pins_mrb_prepare(mrb_state *mrb, mrb_value self) {
  mrb->pins_helper = self;
  mrb->object_class = mrb_class_ptr(mrb_const_get(mrb, self, MRB_SYM(Object)));
  mrb->class_class = mrb_class_get(mrb, "Class");
  mrb->module_class = mrb_class_get(mrb, "Module");
  mrb->proc_class = mrb_class_get(mrb, "Proc");
  mrb->string_class = mrb_class_get(mrb, "String");
  mrb->array_class = mrb_class_get(mrb, "Array");
  mrb->hash_class = mrb_class_get(mrb, "Hash");
  mrb->range_class = mrb_class_get(mrb, "Range");
  mrb->float_class = mrb_class_get(mrb, "Float");
  mrb->fixnum_class = mrb->integer_class = mrb_class_get(mrb, "Integer");
  mrb->true_class = mrb_class_get(mrb, "TrueClass");
  mrb->false_class = mrb_class_get(mrb, "FalseClass");
  mrb->nil_class = mrb_class_get(mrb, "NilClass");
  mrb->symbol_class = mrb_class_get(mrb, "Symbol");
  mrb->kernel_module = mrb_module_get(mrb, "Kernel");
  mrb->eException_class = mrb_class_get(mrb, "Exception");
  mrb->eStandardError_class = mrb_class_get(mrb, "StandardError");
  return self;
}

struct RClass *mrb_define_module_under(mrb_state *mrb, struct RClass *outer, const char *name) {
  return mrb_class_ptr(PINS_HELP(mrb, "define_module", 2, mrb_obj_value(outer), symbol(mrb, name)));
}

struct RClass *mrb_define_class_under(mrb_state *mrb, struct RClass *outer, const char *name,
                                      struct RClass *parent) {
  return mrb_class_ptr(PINS_HELP(mrb, "define_class", 3, mrb_obj_value(outer), symbol(mrb, name),
                                 mrb_obj_value(parent)));
}

struct RClass *mrb_define_module(mrb_state *mrb, const char *name) {
  return mrb_define_module_under(mrb, mrb->object_class, name);
}

struct RClass *mrb_define_class(mrb_state *mrb, const char *name, struct RClass *parent) {
  return mrb_define_class_under(mrb, mrb->object_class, name, parent);
}

struct RClass *mrb_module_get_under(mrb_state *mrb, struct RClass *outer, const char *name) {
  return find(mrb, outer, name, MRB_TT_MODULE);
}

struct RClass *mrb_class_get_under(mrb_state *mrb, struct RClass *outer, const char *name) {
  return find(mrb, outer, name, MRB_TT_CLASS);
}

struct RClass *mrb_module_get(mrb_state *mrb, const char *name) {
  return mrb_module_get_under(mrb, mrb->object_class, name);
}

struct RClass *mrb_class_get(mrb_state *mrb, const char *name) {
  return mrb_class_get_under(mrb, mrb->object_class, name);
}

mrb_bool mrb_class_defined_under(mrb_state *mrb, struct RClass *outer, const char *name) {
  return mrb_test(mrb_funcall(mrb, mrb_obj_value(outer), "const_defined?", 2, symbol(mrb, name),
                              mrb_false_value()));
}

mrb_bool mrb_class_defined(mrb_state *mrb, const char *name) {
  return mrb_class_defined_under(mrb, mrb->object_class, name);
}

const char *mrb_class_name(mrb_state *mrb, struct RClass *type) {
  return mrb_sym_name(mrb, mrb_intern_str(mrb, mrb_obj_as_string(mrb, mrb_obj_value(type))));
}

void mrb_include_module(mrb_state *mrb, struct RClass *type, struct RClass *module) {
  mrb_funcall(mrb, mrb_obj_value(type), "include", 1, mrb_obj_value(module));
}

void mrb_prepend_module(mrb_state *mrb, struct RClass *type, struct RClass *module) {
  mrb_funcall(mrb, mrb_obj_value(type), "prepend", 1, mrb_obj_value(module));
}

mrb_value mrb_singleton_class(mrb_state *mrb, mrb_value object) {
  return mrb_funcall(mrb, object, "singleton_class", 0);
}

static struct RClass *singleton(mrb_state *mrb, void *cell) {
  return mrb_class_ptr(mrb_singleton_class(mrb, mrb_obj_value(cell)));
}

void mrb_define_method(mrb_state *mrb, struct RClass *type, const char *name, mrb_func_t function,
                       mrb_aspec arguments) {
  (void)arguments;
  PINS_ASK(mrb, PINS_DEFINE_METHOD, .receiver = mrb_obj_value(type),
           .name = mrb_intern_cstr(mrb, name), .data = (const void *)function);
}

void mrb_define_class_method(mrb_state *mrb, struct RClass *type, const char *name,
                             mrb_func_t function, mrb_aspec arguments) {
  mrb_define_method(mrb, singleton(mrb, type), name, function, arguments);
}

void mrb_define_singleton_method(mrb_state *mrb, struct RObject *object, const char *name,
                                 mrb_func_t function, mrb_aspec arguments) {
  mrb_define_method(mrb, singleton(mrb, object), name, function, arguments);
}

void mrb_define_module_function(mrb_state *mrb, struct RClass *module, const char *name,
                                mrb_func_t function, mrb_aspec arguments) {
  mrb_define_class_method(mrb, module, name, function, arguments);
  mrb_define_method(mrb, module, name, function, arguments);
}

void mrb_define_alias(mrb_state *mrb, struct RClass *type, const char *name, const char *original) {
  mrb_funcall(mrb, mrb_obj_value(type), "alias_method", 2, symbol(mrb, name),
              symbol(mrb, original));
}

void mrb_undef_method(mrb_state *mrb, struct RClass *type, const char *name) {
  PINS_HELP(mrb, "undefine", 2, mrb_obj_value(type), symbol(mrb, name));
}

void mrb_undef_class_method(mrb_state *mrb, struct RClass *type, const char *name) {
  mrb_undef_method(mrb, singleton(mrb, type), name);
}

void mrb_define_const(mrb_state *mrb, struct RClass *type, const char *name, mrb_value v) {
  mrb_const_set(mrb, mrb_obj_value(type), mrb_intern_cstr(mrb, name), v);
}

void mrb_define_global_const(mrb_state *mrb, const char *name, mrb_value v) {
  mrb_define_const(mrb, mrb->object_class, name, v);
}

mrb_value mrb_const_get(mrb_state *mrb, mrb_value type, mrb_sym name) {
  return mrb_funcall(mrb, type, "const_get", 1, mrb_symbol_value(name));
}

void mrb_const_set(mrb_state *mrb, mrb_value type, mrb_sym name, mrb_value v) {
  PINS_HELP(mrb, "set_constant", 3, type, mrb_symbol_value(name), v);
}

mrb_bool mrb_const_defined(mrb_state *mrb, mrb_value type, mrb_sym name) {
  return mrb_test(mrb_funcall(mrb, type, "const_defined?", 1, mrb_symbol_value(name)));
}

static mrb_value variable(mrb_state *mrb, mrb_value object, mrb_sym name) {
  return PINS_ASK(mrb, PINS_GET_VARIABLE, .receiver = object, .name = name);
}

mrb_value mrb_iv_get(mrb_state *mrb, mrb_value object, mrb_sym name) {
  mrb_value found = variable(mrb, object, name);
  return mrb_undef_p(found) ? mrb_nil_value() : found;
}

void mrb_iv_set(mrb_state *mrb, mrb_value object, mrb_sym name, mrb_value v) {
  PINS_ASK(mrb, PINS_SET_VARIABLE, .receiver = object, .value = v, .name = name);
}

mrb_bool mrb_iv_defined(mrb_state *mrb, mrb_value object, mrb_sym name) {
  return !mrb_undef_p(variable(mrb, object, name));
}

mrb_value mrb_cv_get(mrb_state *mrb, mrb_value type, mrb_sym name) {
  return mrb_funcall(mrb, type, "class_variable_get", 1, mrb_symbol_value(name));
}

void mrb_cv_set(mrb_state *mrb, mrb_value type, mrb_sym name, mrb_value v) {
  mrb_funcall(mrb, type, "class_variable_set", 2, mrb_symbol_value(name), v);
}

mrb_value mrb_gv_get(mrb_state *mrb, mrb_sym name) {
  return mrb_iv_get(mrb, mrb_undef_value(), name);
}

void mrb_gv_set(mrb_state *mrb, mrb_sym name, mrb_value v) {
  mrb_iv_set(mrb, mrb_undef_value(), name, v);
}
