MRuby::Gem::Specification.new("tridiagonal") do |spec|
  spec.license = "MIT"
  spec.author = "The pins project"
  spec.version = "1.0.0"
  spec.summary = "Solves tridiagonal systems, in C"
end
