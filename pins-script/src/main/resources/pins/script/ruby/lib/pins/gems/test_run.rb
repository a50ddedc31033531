# frozen_string_literal: true

# rubocop:disable Style/GlobalVars -- Gems that bring their own helpers use these of mruby's.
module Pins
  module Gems
    # Runs a gem's tests, and counts as mruby's test runner does.
    module TestRun
      # Ends a test early.
      class Skipped < NotImplementedError
      end

      class << self
        def run(gem, files)
          Object.const_set(:GEMNAME, gem)
          $ok_test = $ko_test = $kill_test = $warning_test = $skip_test = 0
          $asserts = []
          files.each { |file| run_file(file) }
          report
          ($ko_test + $kill_test).zero?
        end

        # Runs one assert block. Within another, it is a part of that one.
        def test(title, &)
          return yield if $mrbtest_assert

          $mrbtest_assert = []
          $mrbtest_assert_idx = 0
          begin
            judge(title, yield)
          rescue Skipped => e
            $skip_test += note("?", "Skip: #{title} => #{e.message}")
          rescue Exception => e # rubocop:disable Lint/RescueException
            crash(title, e)
          ensure
            $mrbtest_assert = nil
          end
        end

        # Records one assertion. The block says what is wrong.
        def check(passed, message, &)
          return test("outside assert") { check(passed, message, &) } unless $mrbtest_assert

          $mrbtest_assert_idx += 1
          unless passed
            $mrbtest_assert << [$mrbtest_assert_idx, message,
                                "#{place(caller)}#{yield}"]
          end
          passed ? true : false
        end

        private

        def run_file(file)
          Pins.call("run", file)
        rescue StandardError, ScriptError, SystemExit => e
          crash(file, e)
        end

        # A block with no assertion is judged by its value.
        def judge(title, value)
          silent = $mrbtest_assert_idx.zero?
          if $mrbtest_assert.any? || (silent && false.equal?(value))
            lines = $mrbtest_assert.map { |_, *texts| "\n  #{texts.compact.reverse.join(": ")}" }
            $ko_test += note("F", "Fail: #{title}#{lines.join}")
          elsif silent && nil.equal?(value)
            $warning_test += note("W", "Warning: #{title} asserts nothing")
          else
            $ok_test += note(".", nil)
          end
        end

        def crash(title, error)
          raise error if error.is_a?(SignalException)

          where = place(error.backtrace || [])
          $kill_test += note("X", "Crash: #{title}\n  #{where}#{error.message} (#{error.class})")
        end

        def note(mark, text)
          $stdout.print(mark)
          $asserts << text if text
          1
        end

        def place(frames)
          line = frames.find { |frame| frame.start_with?("/") }
          line ? "#{line.sub(/:in .*/, "").delete_prefix("#{Dir.pwd}/")}: " : ""
        end

        def report
          counts = { OK: $ok_test, KO: $ko_test, Crash: $kill_test, Warning: $warning_test,
                     Skip: $skip_test }
          $stdout.puts("", *$asserts)
          { Total: counts.values.sum, **counts }.each do |name, count|
            $stdout.puts("#{name.to_s.rjust(7)}: #{count}")
          end
        end
      end
    end
  end
end
# rubocop:enable Style/GlobalVars
