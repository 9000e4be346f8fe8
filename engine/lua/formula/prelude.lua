-- What only formulas have.

-- pb_to_st returns the pitch wheel in semitones.
function surge.mod.pb_to_st(state)
    return state.pb * (state.pb > 0 and state.pb_range_up or state.pb_range_dn)
end

-- An object takes the fields that it lacks from its class, and a class may be an object.
local function new(class, object)
    class.__index = class
    return setmetatable(object or {}, class)
end

-- ClockDivider makes numerator beats out of every denominator cycles.
local ClockDivider = {
    new = new, numerator = 1, denominator = 1,
    intphase = 0, phase = 0, ibeat = 0, prioribeat = -1, newbeat = false,
}

function ClockDivider:tick(cycle, phase)
    local beats = (cycle + phase) * self.numerator / self.denominator
    local whole = floor(beats)
    self.newbeat = whole ~= self.prioribeat
    self.prioribeat = whole
    self.intphase = whole
    self.phase = beats - whole
    self.ibeat = whole % self.numerator
end

-- AHDEnvelope is a trapezium over the phase.
local AHDEnvelope = { new = new, a = 0.1, h = 0.1, d = 0.7 }

function AHDEnvelope:at(phase)
    local falling = phase - (self.a + self.h)
    if phase <= 0 or falling >= self.d then return 0 end
    if falling >= 0 then return 1 - falling / self.d end
    return min(phase / self.a, 1)
end

-- Slew limits how far a value moves in a block. A rate of 0 is no limit, and 1 takes about 7 s.
local Slew = { new = new, samplerate = 0, block_size = 0, prior = 0, is_first = true }

function Slew:run(target, up, down)
    if self.samplerate == 0 or self.block_size == 0 then return 0 end
    if self.is_first then
        self.is_first = false
        self.prior = target
    end
    local gap = target - self.prior
    local rate = gap < 0 and down or up or 0.2
    local blocks = 10000 * (self.samplerate / 48000) / (self.block_size / 32)
    local most = 1 / (1 + blocks * max(rate, 0) ^ 3)
    self.prior = self.prior + clamp(gap, -most, most)
    return self.prior
end

surge.mod.ClockDivider, surge.mod.AHDEnvelope, surge.mod.Slew = ClockDivider, AHDEnvelope, Slew
