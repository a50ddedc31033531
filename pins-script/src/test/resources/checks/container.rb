# frozen_string_literal: true

require "check"

def box(hash = { a: 1, b: 2, c: 3 }) = Mechatronix::Container[hash]

# The methods of mruby-hash-ext
check [3, nil], box.values_at(:c, :z)
check({ b: 2 }, box.slice(:b, :z))
check({ a: 1 }, box.except(:b, :c))
check({ "k" => 1 }, Mechatronix::Container["k", 1])
check({ a: 1, b: 7, c: 3, d: 4 }, box.merge!({ b: 5 }, { d: 4 }) { |_, old, new| old + new })
check({ a: 0, b: 2, c: 3 }, box.update(a: 0))
check [{ b: false }, nil], [box(a: nil, b: false).compact, box.compact!]
check [1, 9, :z], [box.fetch(:a), box.fetch(:z, 9), box.fetch(:z, &:itself)]
fails(KeyError, ":z") { box.fetch_values(:a, :z) }
check({ b: 2 }, box.delete_if { |_, value| value.odd? })
check({ b: 2 }, box.keep_if { |_, value| value.even? })
check [[:a, [1, 2]], [:a, 1, 2]], [box(a: [1, 2]).flatten, box(a: [1, 2]).flatten(2)]
check %i[b c], [box.invert[2], box.key(3)]
check [Hash, Hash], [box.to_h.class, box.to_hash.class]
check [true, false, true, true],
      [box(a: 1) < box, box(a: 2) <= box, box > { a: 1 }, box >= box.to_h]
check 5, box(a: [0, { b: 5 }]).dig(:a, 1, :b)
check [%w[a b c]] * 2, [box.transform_keys(&:to_s).keys, box.transform_keys!(&:to_s).keys]
check [[2, 3, 4]] * 2, [box.transform_values(&:succ).values, box.transform_values!(&:succ).values]
check [1, nil], %i[a z].map(&box)
check [{ c: 3 }, nil], [box.filter { |_, value| value > 2 }, box.filter! { true }]

# The methods of mruby-enum-chain
check [0, 7, 8, :a, :b, :c], [0].chain(7..8, box.each_key).to_a
check [1, 2, 3], ([1].each + [2] + (3..3)).to_a
check [3, nil], [Enumerator::Chain.new([1], 2..3).size, [1].chain(1..Float::INFINITY).size]
chain = [1].chain(2..3)
check [1, 2, 3, 1], [chain.next, chain.next, chain.peek, chain.rewind.next]

# Keys as attributes, and copies
mechatronix do |data|
  data.Mesh = { segments: [{ n: 10, length: 1e-9 }] }
  data.Flags = [SET, FREE, U_CUBIC, :s, "SET", "é😀", nil]
end
content = Mechatronix.content
check [10, nil], [content[:Mesh][:segments][0][:n], content.Missing]
fails(NoMethodError, "mesh=") { content.mesh = 1 }
copy = content.dup
copy.Mesh[:segments][0][:n] = 20
check [10, Mechatronix::Container], [content.Mesh[:segments][0][:n], copy.class]

# YAML
File.open("dump.yaml", "w") { |file| YAML.dump(content.to_hash, file) }
copy.content = File.open("dump.yaml") { |file| YAML.load(file) }
check content, copy
check({ n: 1e-9, on: true, free: false }, YAML.load(":n: 1e-9\non: SET\nfree: FREE"))
File.binwrite("wide.yaml", "\uFEFFname: é\r\n".encode("UTF-16LE"))
check({ name: "é" }, File.open("wide.yaml") { |file| YAML.load(file) })
fails(Mechatronix::OCPError, "(YAML):1") { YAML.load("a: !ruby/object:File {}") }

# Ruby's own library, of which csv is a bundled gem
require "csv"
require "json"
check '[["a","b"]]', CSV.parse("a,b").to_json
