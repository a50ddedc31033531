MRuby::Gem::Specification.new("moments") do |spec|
  spec.license = "MIT"
  spec.author = "The pins project"
  spec.version = "1.0.0"
  spec.summary = "Running mean and variance, in C and Ruby"
  spec.add_dependency "mruby-math", core: "mruby-math"
end
