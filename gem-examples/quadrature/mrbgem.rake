MRuby::Gem::Specification.new("quadrature") do |spec|
  spec.license = "MIT"
  spec.author = "The pins project"
  spec.version = "1.0.0"
  spec.summary = "Integrals of sampled functions, in Ruby"
  spec.add_test_dependency "mruby-math"
end
