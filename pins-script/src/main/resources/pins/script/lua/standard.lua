-- Brings LuaJ's standard library in line with Lua 5.2: numbers keep their digits, paths follow
-- the script's working directory, and commands run in a shell.
local engine = ...
local raw_tostring, raw_format, raw_concat = tostring, string.format, table.concat
local raw_log, raw_remove, raw_rename = math.log, os.remove, os.rename

function tostring(value) return raw_tostring(engine.spelled(value)) end

function print(...)
  local items = table.pack(...)
  for i = 1, items.n do items[i] = tostring(items[i]) end
  io.stdout:write(raw_concat(items, "\t"), "\n")
  io.stdout:flush()
end

-- LuaJ gives a number that stands for text the digits of a float.
local raw_gsub = string.gsub
function string.gsub(text, pattern, replacement, limit)
  local spelled = engine.spelled(replacement)
  if type(replacement) == "table" then
    spelled = function(key) return engine.spelled(replacement[key]) end
  elseif type(replacement) == "function" then
    spelled = function(...) return engine.spelled((replacement(...))) end
  end
  return raw_gsub(engine.spelled(text), pattern, spelled, limit)
end

for _, name in ipairs({ "byte", "find", "gmatch", "len", "lower", "match", "rep", "reverse", "sub", "upper" }) do
  local raw = string[name]
  string[name] = function(text, ...) return raw(engine.spelled(text), ...) end
end

function table.concat(list, separator, first, last)
  first, last = first or 1, last or #list
  local items = {}
  for i = first, last do
    local item = list[i]
    if type(item) ~= "string" and type(item) ~= "number" then
      error("invalid value (at index " .. i .. ") in table for 'concat'")
    end
    items[i - first + 1] = tostring(item)
  end
  return raw_concat(items, separator or "")
end

local function format_text(flags, width, precision, text)
  if precision >= 0 then text = text:sub(1, precision) end
  local gap = (" "):rep(math.max(0, width - #text))
  return flags:find("-", 1, true) and text .. gap or gap .. text
end

function string.format(template, ...)
  local values, used = table.pack(...), 0
  return (template:gsub("%%([-+ #0]*)(%d?%d?)(%.?%d?%d?)(.?)", function(flags, width, precision, conversion)
    if conversion == "%" then return "%" end
    if not conversion:find("%a") then error("invalid conversion in '" .. template .. "'") end
    used = used + 1
    if used > values.n then error("bad argument #" .. used + 1 .. " to 'format' (no value)") end
    local value = values[used]
    width = tonumber(width) or 0
    precision = precision == "" and -1 or tonumber(precision:sub(2)) or 0
    if conversion == "q" then return raw_format("%q", value) end
    if conversion == "c" then return format_text(flags, width, -1, string.char(value)) end
    if conversion == "s" then return format_text(flags, width, precision, tostring(value)) end
    if not tonumber(value) then
      error("bad argument #" .. used + 1 .. " to 'format' (number expected, got " .. type(value) .. ")")
    end
    return engine.format_number(flags, width, precision, conversion, tonumber(value))
  end))
end

function math.log(x, base)
  return base and raw_log(x) / raw_log(base) or raw_log(x)
end

function loadfile(path, _, environment)
  local ok, result = pcall(engine.compile, path)
  if not ok then return nil, result end
  if environment then debug.setupvalue(result, 1, environment) end
  return result
end

function dofile(path) return engine.compile(path)() end
function os.remove(path) return raw_remove(engine.resolve(path)) end
function os.rename(from, to) return raw_rename(engine.resolve(from), engine.resolve(to)) end
function os.getenv(name) return engine.call("env", name) end

function os.execute(command)
  if command == nil then return true end
  local status = engine.call("shell", command).status
  return status == 0 or nil, "exit", status
end

function os.exit(code)
  engine.exit((code == nil or code == true) and 0 or code == false and 1 or code)
end

luajava = nil
