# frozen_string_literal: true

module Mechatronix
  # A Hash whose capitalised symbol keys are also attributes: data.Solver is data[:Solver].
  class Container < Hash
    ATTRIBUTE = /\A([A-Z]\w*)(=)?\z/
    private_constant :ATTRIBUTE

    # A hash as the argument gives the content, where Hash.new would take it as the default value.
    def initialize(*default, &)
      data = default.shift if default.first.is_a?(Hash)
      super(*default, &)
      self.content = data if data
    end

    def content = self

    # Replaces all keys by a deep copy of +data+, with symbols as keys.
    def content=(data)
      unless data.is_a?(Hash)
        raise OCPError,
              "the content must be a Hash, not #{data.inspect[0, 60]}"
      end

      replace(deep_copy(data) { |key| key.is_a?(String) ? key.to_sym : key })
    end

    def to_hash = to_h

    # Lays +data+ over the content: hashes merge key by key, and any other value replaces.
    def deep_merge!(data, target = self)
      data.each do |key, value|
        key = key.to_s if !target.key?(key) && target.key?(key.to_s)
        if value.is_a?(Hash) && target[key].is_a?(Hash)
          deep_merge!(value,
                      target[key])
        else
          target[key] =
            value
        end
      end
      self
    end

    def method_missing(name, *arguments)
      key, assignment = ATTRIBUTE.match(name)&.captures
      return super unless key && arguments.size == (assignment ? 1 : 0)

      assignment ? self[stored_as(key)] = arguments.first : self[stored_as(key)]
    end

    def respond_to_missing?(name, include_private = false)
      key, assignment = ATTRIBUTE.match(name)&.captures
      key ? !assignment.nil? || key?(stored_as(key)) : super
    end

    private

    def stored_as(name) = key?(name) && !key?(name.to_sym) ? name : name.to_sym

    # A copy shares nothing, so that a study can change it freely.
    def initialize_copy(original)
      super
      copies = {}.compare_by_identity
      copies[original] = self
      transform_values! { |value| deep_copy(value, copies, &:itself) }
    end

    # +copies+ maps each collection to its copy, which keeps a cycle from running for ever.
    def deep_copy(value, copies = {}.compare_by_identity, &)
      case value
      when String then value.dup
      when Array
        copies[value] || value.each_with_object(copies[value] = []) do |item, list|
          list << deep_copy(item, copies, &)
        end
      when Hash then copies[value] || copy_hash(value, copies, &)
      else value
      end
    end

    def copy_hash(hash, copies, &)
      copy = copies[hash] = hash.is_a?(Container) ? Container.new : {}
      hash.each { |key, item| copy[yield(key)] = deep_copy(item, copies, &) }
      copy
    end
  end
end
