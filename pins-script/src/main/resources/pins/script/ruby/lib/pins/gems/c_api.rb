# frozen_string_literal: true

module Pins
  module Gems
    # The parts of mruby.h that are easier said in Ruby. C also calls Kernel's functions on it.
    module CApi
      CLASS = Kernel.instance_method(:class)
      ALLOCATE = Class.instance_method(:allocate)
      INTEGERS = (-(2**63)...(2**63))

      @kept = Hash.new(0).compare_by_identity

      class << self
        def define_module(outer, name)
          found = own_constant(outer, name) { Module.new }
          return found if found.instance_of?(Module)

          raise TypeError, "#{name} is not a module"
        end

        def define_class(outer, name, parent)
          found = own_constant(outer, name) { Class.new(parent || Object) }
          raise TypeError, "#{name} is not a class" unless found.is_a?(Class)
          return found if parent.nil? || found.superclass == parent

          raise TypeError, "superclass mismatch for class #{name}"
        end

        # mruby redefines a constant without a warning.
        def set_constant(owner, name, value)
          owner.send(:remove_const, name) if owner.const_defined?(name, false)
          owner.const_set(name, value)
        end

        def undefine(owner, name)
          return unless owner.method_defined?(name) || owner.private_method_defined?(name)

          owner.undef_method(name)
        end

        def as_float(number)
          return number.to_f if number.is_a?(Numeric)

          raise TypeError, "can't convert #{describe(number)} into Float"
        end

        def as_int(number)
          unless number.is_a?(Numeric)
            raise TypeError, "can't convert #{describe(number)} into Integer"
          end
          return number.to_i if INTEGERS.cover?(number.to_i)

          raise RangeError, "#{number} is out of the range of mrb_int"
        end

        def resize(array, length)
          raise ArgumentError, "negative array size" if length.negative?

          array.slice!(length..)
          array.fill(nil, array.size...length)
        end

        def class_of(object) = CLASS.bind_call(object)
        def kind?(object, type) = class_of(object) <= type || object.is_a?(type)
        def allocate_in(type) = ALLOCATE.bind_call(type)
        def compare_bytes(left, right) = left.b <=> right.b
        def evaluate(code) = TOPLEVEL_BINDING.dup.eval(code, "(mrb_load_string)")
        def keep(object) = @kept[object] += 1

        def release(object)
          @kept.delete(object) if (@kept[object] -= 1) <= 0
        end

        private

        def describe(object) = [nil, true, false].include?(object) ? object.inspect : object.class

        def own_constant(outer, name)
          return outer.const_get(name, false) if outer.const_defined?(name, false)

          outer.const_set(name, yield)
        end
      end
    end
  end
end
