# frozen_string_literal: true

def check(expected, actual)
  raise "expected #{expected.inspect}, got #{actual.inspect}" unless expected == actual
end

def near(expected, actual) = check(expected, (actual - expected).abs < 1e-3 ? expected : actual)

def fails(type, text)
  yield
rescue type => e
  check text, e.message.include?(text) ? text : e.message
else
  raise "expected #{type}"
end
