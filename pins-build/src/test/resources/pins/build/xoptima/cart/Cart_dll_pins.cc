// Nothing defines mrb_open, so the library links only if this glue is left out.
extern "C" void *mrb_open();

void *glue() { return mrb_open(); }
