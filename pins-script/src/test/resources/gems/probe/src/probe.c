/* Shows each part of mruby.h to the tests beside it. */
#include <ctype.h>
#include <mruby.h>
#include <mruby/array.h>
#include <mruby/data.h>
#include <mruby/hash.h>
#include <mruby/istruct.h>
#include <mruby/string.h>
#include <mruby/variable.h>

#define METHOD(name) static mrb_value name(mrb_state *mrb, __attribute__((unused)) mrb_value self)
#define LIST(...)                                                                                  \
  mrb_ary_new_from_values(mrb, sizeof((mrb_value[]){__VA_ARGS__}) / sizeof(mrb_value),             \
                          (mrb_value[]){__VA_ARGS__})

static mrb_int freed, passed;

METHOD(echo) { return mrb_get_arg1(mrb); }

METHOD(scalars) {
  mrb_int i;
  mrb_float f;
  mrb_bool b, given;
  mrb_sym n;
  const char *z = "default";
  mrb_get_args(mrb, "ifbn|z!?", &i, &f, &b, &n, &z, &given);
  return LIST(mrb_fixnum_value(i), mrb_float_value(mrb, f), mrb_bool_value(b), mrb_symbol_value(n),
              z ? mrb_str_new_cstr(mrb, z) : mrb_nil_value(), mrb_bool_value(given));
}

METHOD(objects) {
  mrb_value string, array, hash, type, block, *rest;
  mrb_int count;
  mrb_get_args(mrb, "SA!HC*&", &string, &array, &hash, &type, &rest, &count, &block);
  return LIST(string, array, hash, type, mrb_ary_new_from_values(mrb, count, rest), block);
}

METHOD(kinds) {
  mrb_value given = mrb_get_arg1(mrb);
  return LIST(mrb_check_string_type(mrb, given), mrb_check_array_type(mrb, given),
              mrb_check_hash_type(mrb, given));
}

METHOD(keywords) {
  mrb_sym names[] = {MRB_SYM(x), MRB_SYM(y)};
  mrb_value values[2];
  mrb_kwargs wanted = {2, 1, names, values, NULL};
  mrb_get_args(mrb, ":", &wanted);
  return LIST(values[0], mrb_undef_p(values[1]) ? mrb_str_new_lit(mrb, "none") : values[1]);
}

METHOD(upcase) {
  mrb_value string = mrb_get_arg1(mrb);
  for (mrb_int i = 0; i < RSTRING_LEN(string); i++) {
    RSTRING_PTR(string)[i] = (char)toupper((unsigned char)RSTRING_PTR(string)[i]);
  }
  return mrb_nil_value();
}

/* Writes through a pointer both before and after the string has been handed over. */
METHOD(filled) {
  mrb_value string = mrb_str_new(mrb, NULL, 3);
  char *bytes = RSTRING_PTR(string);
  bytes[0] = 'a';
  mrb_value early = mrb_str_dup(mrb, string);
  mrb_value list = LIST(early, string);
  bytes[2] = 'c';
  return list;
}

METHOD(buffered) {
  mrb_value string = mrb_str_buf_new(mrb, 64);
  int length = snprintf(RSTRING_PTR(string), 64, "%d apples", 12);
  mrb_str_resize(mrb, string, length);
  mrb_str_cat_lit(mrb, string, ", twice: ");
  return mrb_str_cat_str(mrb, string, string);
}

METHOD(reverse) {
  mrb_value array = mrb_get_arg1(mrb);
  mrb_value *items = RARRAY_PTR(array);
  for (mrb_int i = 0, j = RARRAY_LEN(array) - 1; i < j; i++, j--) {
    mrb_value first = items[i];
    items[i] = items[j];
    mrb_ary_set(mrb, array, j, first);
  }
  return LIST(mrb_ary_ref(mrb, array, 0), items[RARRAY_LEN(array) - 1], mrb_ary_entry(array, 99));
}

METHOD(map) {
  mrb_value array, block, mapped = mrb_ary_new(mrb);
  mrb_get_args(mrb, "A&", &array, &block);
  for (mrb_int i = 0; i < RARRAY_LEN(array); i++) {
    mrb_ary_push(mrb, mapped, mrb_yield(mrb, block, RARRAY_PTR(array)[i]));
  }
  passed++;
  return mapped;
}

static int swap(mrb_state *mrb, mrb_value key, mrb_value value, void *into) {
  mrb_hash_set(mrb, *(mrb_value *)into, value, key);
  return 0;
}

METHOD(invert) {
  mrb_value hash, inverse = mrb_hash_new(mrb);
  mrb_get_args(mrb, "H", &hash);
  mrb_hash_foreach(mrb, mrb_hash_ptr(hash), swap, &inverse);
  return inverse;
}

METHOD(relay) {
  mrb_value receiver, block, *rest;
  mrb_sym name;
  mrb_int count;
  mrb_get_args(mrb, "on*&", &receiver, &name, &rest, &count, &block);
  return mrb_funcall_with_block(mrb, receiver, name, count, rest, block);
}

METHOD(fail) {
  mrb_raisef(mrb, E_RANGE_ERROR, "%d %i %f %s %n %v %!v %T %Y %C 100%%", 1, INT64_C(0x10000000000),
             0.5, "%s", MRB_SYM(name), mrb_get_arg1(mrb), mrb_get_arg1(mrb), mrb_get_arg1(mrb),
             mrb_nil_value(), mrb->array_class);
}

METHOD(call_block) { return mrb_yield_argv(mrb, self, 0, NULL); }

METHOD(pass) { return mrb_int_value(mrb, ++passed); }

METHOD(protect) {
  mrb_value block;
  mrb_bool raised;
  mrb_get_args(mrb, "&!", &block);
  mrb_value result = mrb_protect(mrb, call_block, block, &raised);
  return LIST(mrb_bool_value(raised), result);
}

METHOD(ensure) {
  mrb_value block;
  mrb_get_args(mrb, "&!", &block);
  return mrb_ensure(mrb, call_block, block, pass, self);
}

METHOD(variables) {
  mrb_value object = mrb_get_arg1(mrb);
  mrb_iv_set(mrb, object, MRB_IVSYM(seen), mrb_gv_get(mrb, mrb_intern_lit(mrb, "$PROGRAM_NAME")));
  mrb_value before = mrb_iv_get(mrb, object, MRB_SYM(hidden));
  mrb_iv_set(mrb, object, MRB_SYM(hidden), mrb_str_new_cstr(mrb, mrb_obj_classname(mrb, object)));
  return before;
}

METHOD(counts) { return LIST(mrb_int_value(mrb, passed), mrb_int_value(mrb, freed)); }

METHOD(collect) {
  mrb_full_gc(mrb);
  return self;
}

static void free_box(mrb_state *mrb, void *box) {
  freed++;
  mrb_free(mrb, box);
}

static const mrb_data_type box_type = {"Box", free_box};

/* The value lives on in C, and only a variable keeps it from being collected. */
METHOD(box_initialize) {
  mrb_value *box = mrb_malloc(mrb, sizeof *box);
  mrb_data_init(self, box, &box_type);
  *box = mrb_get_arg1(mrb);
  mrb_iv_set(mrb, self, MRB_SYM(content), *box);
  return self;
}

METHOD(unbox) {
  mrb_value *box;
  mrb_get_args(mrb, "d", &box, &box_type);
  return *box;
}

METHOD(count_up) { return mrb_int_value(mrb, ++*(mrb_int *)mrb_istruct_ptr(self)); }

void mrb_probe_gem_init(mrb_state *mrb) {
  struct RClass *probe = mrb_define_module(mrb, "Probe");
#define EXPORT(name) mrb_define_module_function(mrb, probe, #name, name, MRB_ARGS_ANY())
  EXPORT(echo), EXPORT(scalars), EXPORT(objects), EXPORT(keywords), EXPORT(upcase), EXPORT(filled);
  EXPORT(buffered), EXPORT(reverse), EXPORT(map), EXPORT(invert), EXPORT(relay), EXPORT(fail);
  EXPORT(protect), EXPORT(ensure), EXPORT(variables), EXPORT(counts), EXPORT(collect);
  EXPORT(unbox), EXPORT(kinds);
  mrb_define_const(mrb, probe, "LARGEST", mrb_int_value(mrb, MRB_INT_MAX));
  struct RClass *counter = mrb_define_class_under(mrb, probe, "Counter", NULL);
  MRB_SET_INSTANCE_TT(counter, MRB_TT_ISTRUCT);
  mrb_define_method(mrb, counter, "up", count_up, MRB_ARGS_NONE());
  struct RClass *box = mrb_define_class_under(mrb, probe, "Box", mrb->object_class);
  MRB_SET_INSTANCE_TT(box, MRB_TT_DATA);
  mrb_define_method(mrb, box, "initialize", box_initialize, MRB_ARGS_REQ(1));
}

void mrb_probe_gem_final(mrb_state *mrb) {
  mrb_funcall(mrb, mrb_obj_value(mrb->kernel_module), "puts", 1, mrb_str_new_lit(mrb, "final"));
}
