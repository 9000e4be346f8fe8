-- The program of the LuaJIT child process; see luajit.go for the lines that it reads and writes.
-- A script gets the libraries that the sandbox gives it, and nothing that leads to any others.
local input, output, exit, getinfo, loadstring, setfenv = io.stdin, io.stdout, os.exit, debug.getinfo, loadstring, setfenv
local format, gsub, concat = string.format, string.gsub, table.concat

local function send(word, rest)
    output:write(word, " ", rest or "", "\n")
    output:flush()
end

local function receive_text()
    local length = tonumber(input:read("*l"))
    return length > 0 and input:read(length) or "" -- reading nothing would wait for more
end

local function receive_numbers(n)
    local list = {}
    for i = 1, n do list[i] = tonumber(input:read("*l")) end
    return list
end

-- What is no number is written as a question mark and its type.
local function spell_numbers(list, n)
    local words = {}
    for i = 1, n do
        local item = rawget(list, i)
        local x = tonumber(item)
        words[i] = x and format("%a", x) or "?" .. type(item)
    end
    return concat(words, " ")
end

local function spell_text(text)
    return (gsub(string.sub(text, 1, 1000), ".", function(c) return format("%02x", string.byte(c)) end))
end

local function fail(line, message)
    send("error", line .. " " .. spell_text(message))
    exit(0)
end

local function copy(from, into)
    for key, value in pairs(from) do into[key] = value end
    return into
end

local function pick(from, names)
    local picked = {}
    for name in names:gmatch("%S+") do picked[name] = from[name] end
    return picked
end

local library = pick(_G, [[pairs ipairs next type unpack select assert error pcall xpcall
    setmetatable getmetatable rawget rawequal tostring tonumber]])
library.table = pick(table, "getn maxn insert remove sort concat")
library.string = pick(string, "byte char len lower upper reverse sub rep format find match gmatch gsub")
library.math = copy(math, {})
library.bit = copy(bit, {})
getmetatable("").__index = library.string

-- The functions that Surge adds to Lua's, as the sandbox has them.
local abs, fmod, max, min, sqrt = math.abs, math.fmod, math.max, math.min, math.sqrt
local added = library.math

local function gcd(a, b)
    while abs(b) > 0 do a, b = b, fmod(a, b) end
    return abs(a)
end

function library.print() end
function library.clamp(x, low, high) return min(max(x, low), high) end
library.limit_range = library.clamp
added.gcd = gcd
function added.lcm(a, b) return a * b == 0 and 0 or abs(a * b / gcd(a, b)) end
function added.parity(x) return x % 2 == 1 and 1 or 0 end
function added.sgn(x) return x > 0 and 1 or x < 0 and -1 or 0 end
function added.sign(x) return x < 0 and -1 or 1 end
function added.norm(a, b) return sqrt(a * a + b * b) end
function added.range(a, b) return abs(a - b) end
function added.rescale(x, a, b, c, d) return (x - a) * (d - c) / (b - a) + c end

-- The parent does the transforms. It answers with an error's text, which is empty if numbers follow.
for _, name in ipairs { "real_fft", "real_ifft", "complex_fft", "complex_ifft" } do
    library[name] = function(list)
        send("transform", name .. " " .. spell_numbers(list, #list))
        local problem = receive_text()
        if problem ~= "" then error(problem, 0) end
        return receive_numbers(#list)
    end
end

local withheld -- the members of math that get no bare name

local function new_globals()
    local globals = copy(library, {})
    for _, name in ipairs { "math", "string", "table", "bit" } do globals[name] = copy(library[name], {}) end
    copy(library.math, globals)
    for name in withheld:gmatch("%S+") do globals[name] = nil end
    return globals
end

-- call returns a function's result, or ends the process with the innermost line of the script.
local function call(f, argument)
    local line = 0
    local ok, result = xpcall(f, function(thrown)
        for level = 2, 200 do
            local frame = getinfo(level, "Sl")
            if not frame or frame.source == "=script" then
                line = frame and frame.currentline or 0
                break
            end
        end
        return thrown
    end, argument)
    if not ok then
        local kind = type(result)
        fail(line, (kind == "table" or kind == "function") and kind or tostring(result))
    end
    return result
end

send("ready")
local frames, size = unpack(receive_numbers(2))
withheld = receive_text()
setfenv(assert(loadstring(receive_text(), "=prelude", "t")), library)()
local chunk = loadstring(receive_text(), "=script", "t")
if not chunk then return send("declined") end
math.randomseed(0)
local defined = new_globals()
call(setfenv(chunk, defined))

-- As Script.Function does: fresh globals, with the script's other functions among them.
local function isolated(name)
    local f = rawget(defined, name)
    if type(f) ~= "function" then return nil end
    local globals = new_globals()
    for key, other in pairs(defined) do
        if type(other) == "function" and globals[key] == nil then globals[key] = other end
    end
    if getinfo(f, "S").what == "Lua" then setfenv(f, globals) end
    return f
end

local function head(f) return max(getinfo(f, "S").linedefined, 0) end

local function with_counts(t)
    t.frame_count, t.sample_count = frames, size
    return t
end

local state, init = with_counts({}), isolated("init")
if init then
    state = call(init, state)
    if type(state) ~= "table" then fail(head(init), "init must return its table") end
end
for frame = 1, frames do
    local generate = isolated("generate") or fail(0, "the script has no function generate(wt)")
    send("begin", head(generate))
    local argument = with_counts(copy(state, {}))
    argument.frame = frame
    local samples = call(generate, argument)
    if type(samples) ~= "table" then fail(head(generate), format("generate must return a list of %d samples", size)) end
    send("frame", spell_numbers(samples, size))
end
local name = rawget(state, "name")
if type(name) == "string" then send("name", spell_text(name)) end
send("end")
