/* Arrays and hashes, and the views that C has of an array or a string. */
#define _POSIX_C_SOURCE 200809L
#include "host.h"

mrb_int pins_length(mrb_value sequence) {
  if (mrb_immediate_p(sequence)) {
    return 0;
  }
  struct RBasic *cell = mrb_basic_ptr(sequence);
  if (cell->pins_epoch != cell->pins_state->pins_epoch) {
    PINS_ASK(cell->pins_state, PINS_LENGTH, .receiver = sequence);
    cell->pins_epoch = cell->pins_state->pins_epoch;
  }
  return cell->pins_length;
}

void *pins_view(mrb_value sequence) {
  static mrb_value nothing;
  if (mrb_immediate_p(sequence)) {
    return &nothing;
  }
  struct RBasic *cell = mrb_basic_ptr(sequence);
  if (cell->pins_view) {
    /* A change of length puts the view out of date. */
    pins_length(sequence);
  }
  if (!cell->pins_view) {
    PINS_ASK(cell->pins_state, PINS_VIEW, .receiver = sequence);
    cell->pins_epoch = cell->pins_state->pins_epoch;
  }
  return cell->pins_view;
}

mrb_value mrb_ary_new_from_values(mrb_state *mrb, mrb_int count, const mrb_value *values) {
  return PINS_ASK(mrb, PINS_NEW_ARRAY, .count = count, .data = values);
}

mrb_value mrb_ary_new_capa(mrb_state *mrb, mrb_int capacity) {
  return mrb_ary_new_from_values(mrb, capacity, NULL);
}

mrb_value mrb_ary_new(mrb_state *mrb) { return mrb_ary_new_capa(mrb, 0); }

mrb_value mrb_assoc_new(mrb_state *mrb, mrb_value first, mrb_value second) {
  return mrb_ary_new_from_values(mrb, 2, (mrb_value[]){first, second});
}

mrb_value mrb_ary_ref(mrb_state *mrb, mrb_value array, mrb_int index) {
  return PINS_ASK(mrb, PINS_GET_ELEMENT, .receiver = array, .count = index);
}

mrb_value mrb_ary_entry(mrb_value array, mrb_int index) {
  return mrb_immediate_p(array) ? mrb_nil_value()
                                : mrb_ary_ref(mrb_basic_ptr(array)->pins_state, array, index);
}

void mrb_ary_set(mrb_state *mrb, mrb_value array, mrb_int index, mrb_value v) {
  PINS_ASK(mrb, PINS_SET_ELEMENT, .receiver = array, .value = v, .count = index);
}

void mrb_ary_push(mrb_state *mrb, mrb_value array, mrb_value v) {
  PINS_ASK(mrb, PINS_PUSH, .receiver = array, .value = v);
}

mrb_value mrb_ary_pop(mrb_state *mrb, mrb_value array) { return mrb_funcall(mrb, array, "pop", 0); }

mrb_value mrb_ary_shift(mrb_state *mrb, mrb_value array) {
  return mrb_funcall(mrb, array, "shift", 0);
}

mrb_value mrb_ary_unshift(mrb_state *mrb, mrb_value array, mrb_value v) {
  return mrb_funcall(mrb, array, "unshift", 1, v);
}

void mrb_ary_concat(mrb_state *mrb, mrb_value array, mrb_value more) {
  mrb_funcall(mrb, array, "concat", 1, more);
}

mrb_value mrb_ary_clear(mrb_state *mrb, mrb_value array) {
  return mrb_funcall(mrb, array, "clear", 0);
}

mrb_value mrb_ary_resize(mrb_state *mrb, mrb_value array, mrb_int length) {
  return PINS_HELP(mrb, "resize", 2, array, mrb_fixnum_value(length));
}

mrb_value mrb_ary_join(mrb_state *mrb, mrb_value array, mrb_value separator) {
  return mrb_funcall(mrb, array, "join", 1, separator);
}

static mrb_value checked(mrb_state *mrb, mrb_value hash) { return mrb_ensure_hash_type(mrb, hash); }

mrb_value mrb_hash_new(mrb_state *mrb) {
  return mrb_funcall(mrb, mrb_obj_value(mrb->hash_class), "new", 0);
}

mrb_value mrb_hash_get(mrb_state *mrb, mrb_value hash, mrb_value key) {
  return mrb_funcall(mrb, checked(mrb, hash), "[]", 1, key);
}

mrb_value mrb_hash_fetch(mrb_state *mrb, mrb_value hash, mrb_value key, mrb_value absent) {
  return mrb_hash_key_p(mrb, hash, key) ? mrb_hash_get(mrb, hash, key) : absent;
}

void mrb_hash_set(mrb_state *mrb, mrb_value hash, mrb_value key, mrb_value v) {
  mrb_funcall(mrb, checked(mrb, hash), "store", 2, key, v);
}

mrb_value mrb_hash_delete_key(mrb_state *mrb, mrb_value hash, mrb_value key) {
  return mrb_funcall(mrb, checked(mrb, hash), "delete", 1, key);
}

mrb_bool mrb_hash_key_p(mrb_state *mrb, mrb_value hash, mrb_value key) {
  return mrb_test(mrb_funcall(mrb, checked(mrb, hash), "key?", 1, key));
}

mrb_value mrb_hash_keys(mrb_state *mrb, mrb_value hash) {
  return mrb_funcall(mrb, checked(mrb, hash), "keys", 0);
}

mrb_value mrb_hash_values(mrb_state *mrb, mrb_value hash) {
  return mrb_funcall(mrb, checked(mrb, hash), "values", 0);
}

mrb_int mrb_hash_size(mrb_state *mrb, mrb_value hash) {
  return mrb_as_int(mrb, mrb_funcall(mrb, checked(mrb, hash), "size", 0));
}

mrb_value mrb_hash_clear(mrb_state *mrb, mrb_value hash) {
  return mrb_funcall(mrb, checked(mrb, hash), "clear", 0);
}

void mrb_hash_merge(mrb_state *mrb, mrb_value hash, mrb_value more) {
  mrb_funcall(mrb, checked(mrb, hash), "update", 1, more);
}

void mrb_hash_foreach(mrb_state *mrb, struct RHash *hash, mrb_hash_foreach_func *visit,
                      void *data) {
  mrb_value keys = mrb_hash_keys(mrb, mrb_obj_value(hash));
  mrb_value values = mrb_hash_values(mrb, mrb_obj_value(hash));
  for (mrb_int i = 0, count = RARRAY_LEN(keys); i < count; i++) {
    if (visit(mrb, mrb_ary_entry(keys, i), mrb_ary_entry(values, i), data)) {
      return;
    }
  }
}
