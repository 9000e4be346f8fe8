-- What only wavetable scripts have.

local function scaled(t, factor)
    return deep(t, function(x) return x * factor end)
end

function math.real_to_complex(t)
    return build(2 * #t, function(i) return t[(i + 1) / 2] or 0 end)
end

function math.complex_to_real(t)
    return build(#t / 2, function(i) return t[2 * i - 1] end)
end

function math.scale_real(t) return scaled(t, 1 / #t) end

function math.scale_complex(t) return scaled(t, 2 / #t) end

function surge.mod.normalize_peaks(t, peak)
    local found = math.max_abs(t)
    return scaled(t, found > 0 and (peak or 1) / found or 0)
end
