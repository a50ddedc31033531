#include <math.h>
#include <mruby.h>
#include <mruby/class.h>
#include <mruby/data.h>

typedef struct {
  mrb_int count;
  double mean;
  double squares; /* the sum of (x - mean)^2 */
} moments;

static const mrb_data_type moments_type = {"Moments", mrb_free};

static moments *unwrap(mrb_state *mrb, mrb_value self) {
  return DATA_GET_PTR(mrb, self, &moments_type, moments);
}

static mrb_value initialize(mrb_state *mrb, mrb_value self) {
  mrb_get_args(mrb, "");
  void *old = DATA_PTR(self);
  mrb_data_init(self, mrb_calloc(mrb, 1, sizeof(moments)), &moments_type);
  mrb_free(mrb, old);
  return self;
}

/* Welford's update, which never subtracts two large sums. */
static mrb_value add(mrb_state *mrb, mrb_value self) {
  mrb_float x;
  mrb_get_args(mrb, "f", &x);
  moments *m = unwrap(mrb, self);
  double step = x - m->mean;
  m->mean += step / (double)++m->count;
  m->squares += step * (x - m->mean);
  return self;
}

static mrb_value count(mrb_state *mrb, mrb_value self) {
  return mrb_int_value(mrb, unwrap(mrb, self)->count);
}

static mrb_value mean(mrb_state *mrb, mrb_value self) {
  const moments *m = unwrap(mrb, self);
  return mrb_float_value(mrb, m->count ? m->mean : NAN);
}

static mrb_value variance(mrb_state *mrb, mrb_value self) {
  const moments *m = unwrap(mrb, self);
  return mrb_float_value(mrb, m->count ? m->squares / (double)m->count : NAN);
}

void mrb_moments_gem_init(mrb_state *mrb) {
  struct RClass *type = mrb_define_class(mrb, "Moments", mrb->object_class);
  MRB_SET_INSTANCE_TT(type, MRB_TT_DATA);
  mrb_define_method(mrb, type, "initialize", initialize, MRB_ARGS_NONE());
  mrb_define_method(mrb, type, "add", add, MRB_ARGS_REQ(1));
  mrb_define_method(mrb, type, "count", count, MRB_ARGS_NONE());
  mrb_define_method(mrb, type, "mean", mean, MRB_ARGS_NONE());
  mrb_define_method(mrb, type, "variance", variance, MRB_ARGS_NONE());
}

void mrb_moments_gem_final(mrb_state *mrb) { (void)mrb; }
