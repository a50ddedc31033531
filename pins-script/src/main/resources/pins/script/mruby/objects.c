/* Objects of any class, numbers, wrapped C data and memory. */
#define _POSIX_C_SOURCE 200809L
#include "host.h"

#include <stdlib.h>

mrb_float mrb_as_float(mrb_state *mrb, mrb_value number) {
  if (mrb_integer_p(number)) {
    return (mrb_float)mrb_integer(number);
  }
  return mrb_float(mrb_float_p(number) ? number : PINS_HELP(mrb, "as_float", 1, number));
}

mrb_int mrb_as_int(mrb_state *mrb, mrb_value number) {
  return mrb_integer(mrb_integer_p(number) ? number : PINS_HELP(mrb, "as_int", 1, number));
}

mrb_value mrb_Float(mrb_state *mrb, mrb_value value) { return PINS_HELP(mrb, "Float", 1, value); }

mrb_value mrb_Integer(mrb_state *mrb, mrb_value value) {
  return mrb_to_int(mrb, PINS_HELP(mrb, "Integer", 1, value));
}

mrb_value mrb_obj_new(mrb_state *mrb, struct RClass *type, mrb_int argc, const mrb_value *argv) {
  mrb_value object = PINS_HELP(mrb, "allocate_in", 1, mrb_obj_value(type));
  mrb_funcall_argv(mrb, object, MRB_SYM(initialize), argc, argv);
  return object;
}

struct RBasic *mrb_obj_alloc(mrb_state *mrb, enum mrb_vtype tt, struct RClass *type) {
  mrb_value owner = mrb_obj_value(type ? type : mrb->object_class);
  struct RBasic *cell = mrb_basic_ptr(PINS_HELP(mrb, "allocate_in", 1, owner));
  if (tt == MRB_TT_DATA || tt == MRB_TT_ISTRUCT) {
    cell->tt = tt;
  }
  return cell;
}

struct RClass *mrb_obj_class(mrb_state *mrb, mrb_value object) {
  return mrb_class_ptr(PINS_HELP(mrb, "class_of", 1, object));
}

const char *mrb_obj_classname(mrb_state *mrb, mrb_value object) {
  return mrb_class_name(mrb, mrb_obj_class(mrb, object));
}

mrb_bool mrb_obj_is_kind_of(mrb_state *mrb, mrb_value object, struct RClass *type) {
  return mrb_test(PINS_HELP(mrb, "kind?", 2, object, mrb_obj_value(type)));
}

mrb_bool mrb_obj_is_instance_of(mrb_state *mrb, mrb_value object, struct RClass *type) {
  return mrb_obj_class(mrb, object) == type;
}

mrb_bool mrb_respond_to(mrb_state *mrb, mrb_value object, mrb_sym name) {
  return mrb_test(
      mrb_funcall(mrb, object, "respond_to?", 2, mrb_symbol_value(name), mrb_true_value()));
}

mrb_bool mrb_obj_equal(mrb_state *mrb, mrb_value a, mrb_value b) {
  (void)mrb;
  return a.value.i == b.value.i && (a.tt == b.tt || (!mrb_immediate_p(a) && !mrb_immediate_p(b)));
}

mrb_bool mrb_equal(mrb_state *mrb, mrb_value a, mrb_value b) {
  return mrb_test(mrb_funcall(mrb, a, "==", 1, b));
}

mrb_bool mrb_eql(mrb_state *mrb, mrb_value a, mrb_value b) {
  return mrb_test(mrb_funcall(mrb, a, "eql?", 1, b));
}

mrb_value mrb_obj_dup(mrb_state *mrb, mrb_value object) {
  return mrb_funcall(mrb, object, "dup", 0);
}

mrb_value mrb_obj_freeze(mrb_state *mrb, mrb_value object) {
  return mrb_funcall(mrb, object, "freeze", 0);
}

mrb_bool pins_frozen(struct RBasic *cell) {
  return mrb_test(mrb_funcall(cell->pins_state, mrb_obj_value(cell), "frozen?", 0));
}

void mrb_check_frozen(mrb_state *mrb, void *cell) {
  if (mrb_frozen_p(cell)) {
    mrb_raisef(mrb, E_FROZEN_ERROR, "can't modify frozen %T", mrb_obj_value(cell));
  }
}

mrb_value mrb_inspect(mrb_state *mrb, mrb_value object) {
  return mrb_obj_as_string(mrb, mrb_funcall(mrb, object, "inspect", 0));
}

mrb_value mrb_obj_as_string(mrb_state *mrb, mrb_value object) {
  return mrb_string_p(object) ? object : PINS_HELP(mrb, "String", 1, object);
}

void mrb_p(mrb_state *mrb, mrb_value object) { PINS_HELP(mrb, "p", 1, object); }

void mrb_check_type(mrb_state *mrb, mrb_value object, enum mrb_vtype tt) {
  static const char *const names[] = {"false",     "true",    "Integer",  "Float",  "Symbol",
                                      "undef",     "pointer", "Object",   "Class",  "Module",
                                      "Proc",      "Array",   "Hash",     "String", "Range",
                                      "Exception", "C data",  "C struct", "Integer"};
  if (mrb_type(object) != tt) {
    mrb_raisef(mrb, E_TYPE_ERROR, "wrong argument type %Y (expected %s)", object, names[tt]);
  }
}

mrb_value pins_typed(mrb_state *mrb, mrb_value object, enum mrb_vtype tt) {
  mrb_check_type(mrb, object, tt);
  return object;
}

mrb_value mrb_check_convert_type(mrb_state *mrb, mrb_value object, enum mrb_vtype tt,
                                 const char *type, const char *method) {
  (void)type;
  if (mrb_type(object) != tt && mrb_respond_to(mrb, object, mrb_intern_cstr(mrb, method))) {
    object = mrb_funcall(mrb, object, method, 0);
  }
  return mrb_type(object) == tt ? object : mrb_nil_value();
}

mrb_value mrb_convert_type(mrb_state *mrb, mrb_value object, enum mrb_vtype tt, const char *type,
                           const char *method) {
  mrb_value converted = mrb_check_convert_type(mrb, object, tt, type, method);
  if (mrb_nil_p(converted)) {
    mrb_raisef(mrb, E_TYPE_ERROR, "can't convert %Y into %s", object, type);
  }
  return converted;
}

static mrb_value copy_struct(mrb_state *mrb, mrb_value self) {
  mrb_value original = pins_typed(mrb, mrb_get_arg1(mrb), MRB_TT_ISTRUCT);
  memmove(mrb_istruct_ptr(self), mrb_istruct_ptr(original), ISTRUCT_DATA_SIZE);
  return self;
}

void pins_set_instance_tt(struct RClass *type, enum mrb_vtype tt) {
  mrb_state *mrb = ((struct RBasic *)type)->pins_state;
  if (tt == MRB_TT_DATA || tt == MRB_TT_ISTRUCT) {
    PINS_ASK(mrb, PINS_TAG_INSTANCES, .receiver = mrb_obj_value(type), .count = tt);
  }
  if (tt == MRB_TT_ISTRUCT) {
    mrb_define_method(mrb, type, "initialize_copy", copy_struct, MRB_ARGS_REQ(1));
  }
}

struct RData *mrb_data_object_alloc(mrb_state *mrb, struct RClass *type, void *data,
                                    const mrb_data_type *kind) {
  mrb_value object = mrb_obj_value(mrb_obj_alloc(mrb, MRB_TT_DATA, type));
  mrb_data_init(object, data, kind);
  return RDATA(object);
}

void mrb_data_init(mrb_value object, void *data, const mrb_data_type *kind) {
  mrb_basic_ptr(object)->tt = MRB_TT_DATA;
  DATA_PTR(object) = data;
  DATA_TYPE(object) = kind;
}

void mrb_data_check_type(mrb_state *mrb, mrb_value object, const mrb_data_type *kind) {
  if (mrb_data_p(object) && !DATA_TYPE(object)) {
    mrb_raisef(mrb, E_TYPE_ERROR, "uninitialized %T (expected %s)", object, kind->struct_name);
  }
  if (mrb_immediate_p(object) || DATA_TYPE(object) != kind) {
    mrb_raisef(mrb, E_TYPE_ERROR, "wrong argument type %Y (expected %s)", object,
               kind->struct_name);
  }
}

void *mrb_data_get_ptr(mrb_state *mrb, mrb_value object, const mrb_data_type *kind) {
  mrb_data_check_type(mrb, object, kind);
  return DATA_PTR(object);
}

void *mrb_data_check_get_ptr(mrb_state *mrb, mrb_value object, const mrb_data_type *kind) {
  (void)mrb;
  return !mrb_immediate_p(object) && DATA_TYPE(object) == kind ? DATA_PTR(object) : NULL;
}

/* Frees what a cell wraps. Self is the cell's address, since its object may be gone. */
mrb_value pins_mrb_dispose(mrb_state *mrb, mrb_value self) {
  struct RData cell = *RDATA(self);
  DATA_PTR(self) = NULL;
  DATA_TYPE(self) = NULL;
  if (cell.type->dfree && cell.data) {
    cell.type->dfree(mrb, cell.data);
  }
  return mrb_nil_value();
}

void *mrb_realloc_simple(mrb_state *mrb, void *memory, size_t size) {
  void *moved = realloc(memory, size ? size : 1);
  mrb->pins_allocated += moved ? (int64_t)size : 0;
  return moved;
}

void *mrb_realloc(mrb_state *mrb, void *memory, size_t size) {
  void *moved = mrb_realloc_simple(mrb, memory, size);
  if (!moved) {
    mrb_raise(mrb, mrb_class_get(mrb, "NoMemoryError"), "failed to allocate memory");
  }
  return moved;
}

void *mrb_malloc(mrb_state *mrb, size_t size) { return mrb_realloc(mrb, NULL, size); }

void *mrb_calloc(mrb_state *mrb, size_t count, size_t size) {
  size_t bytes = size && count > SIZE_MAX / size ? PTRDIFF_MAX : count * size;
  return memset(mrb_malloc(mrb, bytes), 0, bytes);
}

void *mrb_alloca(mrb_state *mrb, size_t size) {
  static const mrb_data_type scratch = {"scratch", mrb_free};
  struct RData *owner = mrb_data_object_alloc(mrb, NULL, NULL, &scratch);
  owner->data = mrb_malloc(mrb, size);
  return owner->data;
}

void mrb_free(mrb_state *mrb, void *memory) {
  (void)mrb;
  free(memory);
}

void mrb_gc_protect(mrb_state *mrb, mrb_value object) {
  PINS_ASK(mrb, PINS_PROTECT, .receiver = object);
}

void mrb_gc_register(mrb_state *mrb, mrb_value object) { PINS_HELP(mrb, "keep", 1, object); }

void mrb_gc_unregister(mrb_state *mrb, mrb_value object) { PINS_HELP(mrb, "release", 1, object); }

void mrb_full_gc(mrb_state *mrb) { PINS_ASK(mrb, PINS_COLLECT); }
