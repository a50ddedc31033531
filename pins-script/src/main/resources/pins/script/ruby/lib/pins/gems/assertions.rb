# frozen_string_literal: true

# What mruby's tests know about floating point.
module Mrbtest
  FLOAT_TOLERANCE = 1e-10
end

module Pins
  module Gems
    # The assert helpers of mruby. One that fails marks its test, which then goes on.
    module Assertions
      # Defines assert_NAME and assert_not_NAME. The block takes the arguments before the message.
      def self.pair(name, wording, &holds)
        { "assert_#{name}" => true, "assert_not_#{name}" => false }.each do |helper, wanted|
          define_method(helper) do |*arguments, &block|
            arguments.insert(1, block.call) if block
            values = arguments.first(holds.arity)
            raise ArgumentError, "#{helper} lacks an argument" if values.size < holds.arity

            TestRun.check(!holds.call(*values) != wanted, arguments[holds.arity]) do
              shown = %i[a b c].zip(values.map(&:inspect)).to_h
              format("expected #{wording}", **shown, to: wanted ? "to" : "not to")
            end
          end
          private helper
        end
      end

      private

      def assert(title = "assert", _reference = nil, &)
        return assert_true(title) unless block_given?

        TestRun.test(title, &)
      end

      def skip(reason = "") = raise(TestRun::Skipped, reason)
      def pass = assert_true(true)
      def flunk(message = "flunked") = TestRun.check(false, nil) { message }

      def assert_true(value, message = nil, detail = nil)
        TestRun.check(value, message) { detail || "expected #{value.inspect} to be true" }
      end

      def assert_false(value, message = nil, detail = nil)
        TestRun.check(!value, message) { detail || "expected #{value.inspect} to be false" }
      end

      # mruby's strings have no encoding.
      pair(:equal, "%<b>s %<to>s equal %<a>s") do |expected, actual|
        expected == actual || ([expected, actual].all?(String) && expected.b == actual.b)
      end
      pair(:same, "%<b>s %<to>s be the same as %<a>s") do |expected, actual|
        expected.equal?(actual)
      end
      pair(:nil, "%<a>s %<to>s be nil") { |value| nil.equal?(value) }
      pair(:include, "%<a>s %<to>s include %<b>s") { |all, item| all.include?(item) }
      pair(:kind_of, "%<b>s %<to>s be a kind of %<a>s") { |type, value| value.is_a?(type) }
      pair(:predicate, "%<a>s %<to>s be %<b>s") { |value, question| value.__send__(question) }
      pair(:operator, "%<a>s %<to>s be %<b>s %<c>s") do |left, sign, right|
        left.__send__(sign, right)
      end
      pair(:match, "%<b>s %<to>s match %<a>s") do |pattern, text|
        flags = File::FNM_EXTGLOB | File::FNM_DOTMATCH
        pattern.is_a?(Regexp) ? pattern.match?(text) : File.fnmatch?(pattern, text, flags)
      end
      pair(:float, "%<b>s %<to>s be near %<a>s") do |expected, actual|
        expected == actual || (expected - actual).abs < Mrbtest::FLOAT_TOLERANCE ||
          (expected.to_f.nan? && actual.to_f.nan?)
      end

      def check_float(expected, actual) = (expected - actual).abs < Mrbtest::FLOAT_TOLERANCE

      def assert_raise(*types, &)
        message = types.pop if types.last.is_a?(String)
        types << StandardError if types.empty?
        error = raised_by(&)
        TestRun.check(types.any? { |type| error.is_a?(type) }, message) do
          "expected #{types.join(" or ")}, but #{error ? error.inspect : "nothing"} was raised"
        end
        error
      end

      def assert_raise_with_message(type, text, message = nil, &)
        error = assert_raise(type, &)
        error.is_a?(type) && assert_equal(text, error.message, message)
      end

      def assert_raise_with_message_pattern(type, pattern, message = nil, &)
        error = assert_raise(type, &)
        error.is_a?(type) && assert_match(pattern, error.message, message)
      end

      def assert_nothing_raised(*notes, &)
        error = raised_by(&)
        TestRun.check(error.nil?, notes.grep(String).last) { "#{error.inspect} was raised" }
      end

      def raised_by
        yield
        nil
      rescue SignalException, TestRun::Skipped
        raise
      rescue Exception => e # rubocop:disable Lint/RescueException
        e
      end
    end
  end
end

Object.include(Pins::Gems::Assertions)
