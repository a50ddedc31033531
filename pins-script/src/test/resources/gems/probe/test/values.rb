assert("every kind of value comes back as itself") do
  values = [nil, true, false, 0, -(2**63), 2**80, :größe, "é", [], {}, 1..2, Object.new, Probe, 1r]
  values.each { |value| assert_same value, Probe.echo(value) unless value.is_a?(Integer) }
  assert_equal values, (values.map { |value| Probe.echo(value) })
  assert_equal "-0.0", Probe.echo(-0.0).to_s
  assert_equal (2**63) - 1, Probe::LARGEST
end

assert("mrb_get_args converts scalars") do
  assert_equal [2, 3.0, false, :a, "default", false], Probe.scalars(2.9, 3, nil, "a")
  assert_equal [2, 0.5, true, :a, nil, true], Probe.scalars(2, 1/2r, 0, :a, nil)
  assert_raise(TypeError) { Probe.scalars("2", 3, nil, :a) }
  assert_raise(TypeError) { Probe.scalars(2, nil, nil, :a) }
  assert_raise(RangeError) { Probe.scalars(2**63, 3, nil, :a) }
  assert_raise(FloatDomainError) { Probe.scalars(Float::NAN, 3, nil, :a) }
  assert_raise(ArgumentError) { Probe.scalars(2, 3, nil, :a, "a\0b") }
  assert_raise_with_message(ArgumentError, "wrong number of arguments (given 1, expected 4..5)") do
    Probe.scalars(1)
  end
end

assert("mrb_get_args checks objects") do
  block = proc { 1 }
  assert_equal ["s", nil, {}, Array, [1, 2], block],
               Probe.objects("s", nil, {}, Array, 1, 2, &block)
  assert_raise_with_message(TypeError, "wrong argument type nil (expected String)") do
    Probe.objects(nil, [], {}, Array)
  end
  assert_raise(TypeError) { Probe.objects("s", [], [], Array) }
  assert_raise(TypeError) { Probe.objects("s", [], {}, 1) }
end

assert("mrb_get_args takes keywords") do
  assert_equal [1, "none"], Probe.keywords(x: 1)
  assert_equal [1, 2], Probe.keywords(y: 2, x: 1)
  assert_raise_with_message(ArgumentError, "missing keyword: x") { Probe.keywords(y: 2) }
  assert_raise_with_message(ArgumentError, "unknown keyword: z") { Probe.keywords(x: 1, z: 2) }
end

assert("C's writes reach a string, and no other") do
  text = +"naïve"
  copy = text.dup
  Probe.upcase(text)
  assert_equal %w[NAïVE naïve], [text, copy]
  Probe.upcase(text.replace("again"))
  assert_equal "AGAIN", text
  assert_raise(FrozenError) { Probe.upcase("fixed".freeze) }
  assert_equal ["a\0\0", "a\0c"], Probe.filled
  assert_equal "12 apples, twice: 12 apples, twice: ", Probe.buffered
end

assert("the pointer and the functions see one array") do
  array = [1, "two", 3.0, :four, nil]
  assert_equal [nil, 1, nil], Probe.reverse(array)
  assert_equal [nil, :four, 3.0, "two", 1], array
  assert_raise(TypeError) { Probe.reverse(Object.new) }
end

assert("an array may grow while C walks it") do
  array = [1, 2]
  assert_equal [1, 2, 11, 12], Probe.map(array) { |x| x.tap { array << (x + 10) if x < 10 } }
end

assert("hashes") do
  assert_equal({ 1 => :a, [2] => "b" }, Probe.invert({ a: 1, "b" => [2] }))
end

assert("variables without an @ are hidden from Ruby") do
  object = Object.new
  assert_nil Probe.variables(object)
  assert_equal "Object", Probe.variables(object)
  assert_equal [:@seen], object.instance_variables
  assert_same $PROGRAM_NAME, object.instance_variable_get(:@seen)
  assert_raise(FrozenError) { Probe.variables(Object.new.freeze) }
end

assert("wrapped data is checked") do
  assert_equal 7, Probe.unbox(Class.new(Probe::Box).new(7))
  assert_raise_with_message(TypeError, "wrong argument type String (expected Box)") do
    Probe.unbox("")
  end
  assert_raise_with_message(TypeError, "uninitialized Probe::Box (expected Box)") do
    Probe.unbox(Probe::Box.new(7).dup)
  end
end

assert("wrapped data is freed with its object, and not before") do
  kept = Probe::Box.new(%w[still here])
  before = Probe.collect.counts.last
  100.times { |i| Probe::Box.new(i.to_s) }
  assert_include 99..100, Probe.collect.counts.last - before
  assert_equal %w[still here], Probe.unbox(kept)
end

assert("an inline struct is copied with its object") do
  counter = Probe::Counter.new
  assert_equal [1, 2, 2], [counter.up, counter.dup.up, counter.up]
end

assert("a check of the type gives the value or nil") do
  assert_equal ["a", nil, nil], Probe.kinds("a")
  assert_equal [nil, [1], nil], Probe.kinds([1])
  assert_equal [nil, nil, { a: 1 }], Probe.kinds({ a: 1 })
  assert_equal [nil, nil, nil], Probe.kinds(1.5)
end
