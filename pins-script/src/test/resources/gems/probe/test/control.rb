assert("mrb_funcall passes arguments and a block") do
  assert_equal 16, Probe.relay([1, 2, 3], :reduce, 10) { |sum, x| sum + x }
  assert_raise(NoMethodError) { Probe.relay(1, :absent) }
end

assert("a raise in C is an exception with its message and the caller's line") do
  error = assert_raise(RangeError) { Probe.fail("x") }
  assert_equal '1 1099511627776 0.5 %s name x "x" String nil Array 100%', error.message
  assert_match "*/control.rb:#{__LINE__ - 2}:*", error.backtrace.grep(%r{\A/}).first
end

assert("a raise crosses C and Ruby in turn, runs each ensure, and skips the rest of C") do
  before = Probe.counts.first
  ensured = []
  descend = lambda do |depth|
    Probe.map([depth]) { depth.zero? ? Probe.fail(0) : descend.call(depth - 1) }
  ensure
    ensured << depth
  end
  assert_raise(RangeError) { descend.call(3) }
  assert_equal [[0, 1, 2, 3], before], [ensured, Probe.counts.first]
end

assert("break and throw leave C too") do
  assert_equal 20, Probe.map([1, 2, 3]) { |x| break x * 10 if x == 2 }
  assert_equal :out, catch(:tag) { Probe.protect { throw :tag, :out } }
end

assert("C can rescue and ensure") do
  assert_equal [false, 1], (Probe.protect { 1 })
  raised, error = Probe.protect { Probe.fail(0) }
  assert_equal [true, RangeError], [raised, error.class]
  before = Probe.counts.first
  assert_raise(ZeroDivisionError) { Probe.ensure { 1 / 0 } }
  assert_equal 5, (Probe.ensure { 5 })
  assert_equal before + 2, Probe.counts.first
end

assert("endless recursion is an exception") do
  through = -> { Probe.map([0]) { through.call } }
  beside = -> { Probe.echo(Probe.invert({})) && beside.call }
  [through, beside].each do |endless|
    thread = Thread.new do
      Thread.current.report_on_exception = false
      endless.call
    end
    assert_raise(SystemStackError) { thread.join }
  end
end

assert("threads take turns in C") do
  threads = Array.new(4) { |n| Thread.new { Probe.map([*1..500]) { |x| Probe.echo("#{n} #{x}") } } }
  threads.each_with_index { |thread, n| assert_equal (1..500).map { "#{n} #{_1}" }, thread.value }
end

assert("enumerators wait within C") do
  walks = Array.new(20) { |n| Probe.to_enum(:map, [n, n + 10]) }
  assert_equal [*0...walks.size], walks.map(&:next)
  assert_equal [*10...(10 + walks.size)], walks.map(&:next)
end
