read "../cart.mpl":
generateOCProblem("Files", output_directory = "out", excluded = ["Files_pins_run.rb"],
  clean = false, generate_for_lua = true, generate_BVP_only = true,
  show_graph_ordered_parameters = true, compiler_options = ["CFLAGS" = ["-g", "-O1"]],
  external_libs = ["z"], external_libs_paths = ["lib"], external_libs_include_paths = ["inc"],
  language = "C++", simplifyExpression = true, codegenOptions = [optimize],
  standard_post_processing = true);
