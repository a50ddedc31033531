# frozen_string_literal: true

# Data as YAML: numbers, flags, text, lists and hashes, and never any other object.
# Keys load as symbols. Ruby's own library is there too, as require "psych".
module YAML
  SYMBOL = /\A:[A-Za-z_]\w*\z/
  private_constant :SYMBOL

  class << self
    # Returns the text, or writes it to +target+: an IO, or the path of a file.
    def dump(data, target = nil)
      text = Pins.call("yaml_dump", data)
      return text if target.nil?

      if target.is_a?(String) || target.is_a?(Pathname)
        Pins.call("write", target.to_s, text)
      else
        target.write(text)
      end
      target
    end

    # Takes text or an IO. Options that Psych has are accepted, and none is needed.
    def load(source, **)
      text = source.respond_to?(:read) ? source.read.b : source
      restore_symbols(Pins.call("yaml_load", text, (source.path if source.is_a?(File))))
    end
    alias safe_load load

    def load_file(path, **)
      path = File.path(path)
      restore_symbols(Pins.call("yaml_load", Pins.call("read", path), path))
    end
    alias safe_load_file load_file

    private

    def restore_symbols(value)
      case value
      when Hash then value.transform_values! { restore_symbols(_1) }
      when Array then value.map! { restore_symbols(_1) }
      when String then value.match?(SYMBOL) ? value[1..].to_sym : value
      else value
      end
    end
  end
end
