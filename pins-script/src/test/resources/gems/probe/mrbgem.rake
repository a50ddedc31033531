MRuby::Gem::Specification.new("probe") do |spec|
  spec.license = "MIT"
  spec.author = "The pins project"
end
