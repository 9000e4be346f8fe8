-- What formulas and wavetable scripts find in math and surge.mod besides the standard libraries.
local abs, floor, min, max, sqrt = math.abs, math.floor, math.min, math.max, math.sqrt
local log, exp, sin, cos, pi, random = math.log, math.exp, math.sin, math.cos, math.pi, math.random

surge = { mod = {} }
math.clamp, math.limit_range = clamp, clamp

function math.note_to_freq(note, a4)
    return (a4 or 440) * 2 ^ ((note - 69) / 12)
end

function math.freq_to_note(hz, a4)
    return 69 + 12 * log(hz / (a4 or 440), 2)
end

function math.lin_to_dB(gain) return 20 * math.log10(gain) end

function math.dB_to_lin(dB) return 10 ^ (dB / 20) end

-- Random numbers.

-- The wait for an event that comes once in a unit of time, on average.
local function wait() return -log(1 - random()) end

function math.random_exponential(rate)
    return rate > 0 and wait() / rate or math.huge
end

-- The Box-Muller transform.
function math.random_normal(mean, deviation)
    local radius = sqrt(2 * wait())
    return (mean or 0) + radius * cos(2 * pi * random()) * (deviation or 1)
end

-- How many uniform factors keep a product above e^-mean. From a mean of 30, a bell curve is near enough.
function math.random_poisson(mean)
    if mean >= 30 then return floor(max(math.random_normal(mean, sqrt(mean)), 0) + 0.5) end
    if mean <= 0 then return 0 end
    local count, product, least = 0, random(), exp(-mean)
    while product > least do
        count, product = count + 1, product * random()
    end
    return count
end

function math.random_bernoulli(chance)
    if random() < (chance or 0.5) then return 1 end
    return 0
end

-- Lists. All but cosine_fade return a new table.

local function build(n, item)
    local list = {}
    for i = 1, n do list[i] = item(i) end
    return list
end

-- deep applies f to the numbers of a list, or of lists within it.
local function deep(t, f)
    if type(t) ~= "table" then return f(t) end
    return build(#t, function(i) return deep(t[i], f) end)
end

local function running(total, f)
    return function(t)
        local so_far = total
        return deep(t, function(x)
            so_far = f(so_far, x)
            return so_far
        end)
    end
end

function math.linspace(from, to, n)
    if n < 2 then return { from } end
    local step = (to - from) / (n - 1)
    return build(n, function(i) return from + (i - 1) * step end)
end

function math.logspace(from, to, n)
    if n < 2 then return { from } end
    return deep(math.linspace(from, to, n), function(x) return 10 ^ x end)
end

math.cumsum = running(0, function(a, b) return a + b end)
math.cumprod = running(1, function(a, b) return a * b end)

function math.max_abs(t)
    if type(t) ~= "table" then return abs(t) end
    local peak = 0
    for i = 1, #t do peak = max(peak, math.max_abs(t[i])) end
    return peak
end

local function filled(sizes, depth, value)
    if depth > #sizes then return value end
    return build(sizes[depth], function() return filled(sizes, depth + 1, value) end)
end

function math.full(sizes, value)
    return filled(type(sizes) == "table" and sizes or { sizes }, 1, value)
end

function math.zeros(sizes) return math.full(sizes, 0) end

function math.ones(sizes) return math.full(sizes, 1) end

function math.offset(t, by)
    return deep(t, function(x) return x + by end)
end

function math.sinc(t)
    return deep(t, function(x) return x == 0 and 1 or sin(pi * x) / (pi * x) end)
end

-- cosine_fade fades a list in and out, in place, over so many items at each end.
function surge.mod.cosine_fade(t, items)
    local length = #t
    items = min(items or 4, floor(length / 2))
    for from_end = 0, items - 1 do
        local gain = sin(pi / 2 * from_end / items) ^ 2
        t[1 + from_end] = gain * t[1 + from_end]
        t[length - from_end] = gain * t[length - from_end]
    end
    return t
end

