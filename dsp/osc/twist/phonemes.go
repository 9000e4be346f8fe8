package twist

import (
	"math"
	"strings"

	"github.com/surgego/surgego/dsp"
)

// phoneme is a speech sound, with the first three formants of a man's voice. The figures are the
// round averages that phonetics textbooks give.
type phoneme struct {
	hz           [3]float32
	voice, noise float32 // the levels of the two sources
	frames       int     // how long it lasts in a word
	stop         bool    // a short silence comes before it
}

func vowel(f1, f2, f3 float32) phoneme {
	return phoneme{hz: [3]float32{f1, f2, f3}, voice: 1, frames: 6}
}

func glide(f1, f2, f3, voice float32) phoneme {
	return phoneme{hz: [3]float32{f1, f2, f3}, voice: voice, frames: 3}
}

func fricative(f1, f2, f3, voice, noise float32) phoneme {
	return phoneme{hz: [3]float32{f1, f2, f3}, voice: voice, noise: noise, frames: 4}
}

func plosive(f1, f2, f3, voice, noise float32) phoneme {
	return phoneme{hz: [3]float32{f1, f2, f3}, voice: voice, noise: noise, frames: 1, stop: true}
}

var phonemes = [128]phoneme{
	'a': vowel(730, 1090, 2440), // father
	'A': vowel(660, 1720, 2410), // bat
	'E': vowel(530, 1840, 2480), // bet
	'e': vowel(400, 2000, 2550), // bait
	'I': vowel(390, 1990, 2550), // bit
	'i': vowel(270, 2290, 3010), // beet
	'O': vowel(570, 840, 2410),  // bought
	'o': vowel(430, 780, 2500),  // boat
	'U': vowel(440, 1020, 2240), // book
	'u': vowel(300, 800, 2240),  // boot
	'V': vowel(640, 1190, 2390), // but
	'R': vowel(490, 1350, 1690), // bird
	'y': vowel(260, 1750, 2150), // French tu
	'l': glide(360, 1100, 2700, 0.6),
	'r': glide(330, 1060, 1400, 0.6),
	'w': glide(290, 620, 2200, 0.5),
	'j': glide(260, 2100, 3000, 0.6), // yes
	'm': glide(260, 1000, 2200, 0.35),
	'n': glide(260, 1500, 2600, 0.35),
	's': fricative(1900, 3000, 3600, 0, 0.25),
	'z': fricative(300, 2700, 3600, 0.2, 0.15),
	'S': fricative(1700, 2300, 2900, 0, 0.35), // she
	'f': fricative(900, 1700, 2900, 0, 0.1),
	'v': fricative(250, 1100, 2200, 0.25, 0.06),
	'h': fricative(600, 1400, 2500, 0, 0.15),
	'p': plosive(500, 1000, 2200, 0, 0.25),
	'b': plosive(250, 900, 2100, 0.5, 0.1),
	't': plosive(1600, 2700, 3400, 0, 0.35),
	'd': plosive(250, 1700, 2600, 0.5, 0.1),
	'k': plosive(1300, 1900, 2700, 0, 0.35),
	'g': plosive(250, 1900, 2400, 0.5, 0.1),
}

// wordBanks spells the words with the phonemes' letters.
var wordBanks = [...]string{
	"do re mi fa sol la ti",                                         // the scale
	"wVn tu fri fOr faiv sIks sEvEn et nain tEn",                    // counting
	"sVn mun star skai ren sno wInd stOrm klaud faiR wOtR ston",     // sun, moon, star, sky, rain …
	"hElo jEs no plei stap lIsEn VgEn fAstR slo laud saft gUdbai",   // hello, yes, no, play, stop …
	"twIst wev pVls nOiz fIltR Eko drVm bes kOrd vOis robat mjuzIk", // twist, wave, pulse, noise …
}

const (
	// The talking chip's own rate, and its frames.
	chipRate        = 8000
	framesPerSecond = 40
	chipVowels      = "aeiou"
	chipConsonants  = "bdgkpstfSm"
)

// frame is a setting of the talking chip. Its levels make up for the gain of its formants.
type frame struct {
	hz           [3]float32
	voice, noise float32
}

func (f frame) towards(to frame, t float32) frame {
	for i, hz := range to.hz {
		f.hz[i] = dsp.Lerp(f.hz[i], hz, t)
	}
	f.voice, f.noise = dsp.Lerp(f.voice, to.voice, t), dsp.Lerp(f.noise, to.noise, t)
	return f
}

// script is a run of frames. Word i starts at starts[i] and ends with a silent frame.
type script struct {
	frames []frame
	starts []int
	// held is frames with a breath in each silence, for a drone. Surge's words have their silences
	// elsewhere, so a patch that rests on one of ours means to be heard.
	held []frame
}

var (
	vowelFrames, consonantFrames []frame
	scripts                      [len(wordBanks)]script
)

func fillWords() {
	for _, letter := range chipVowels {
		vowelFrames = append(vowelFrames, phonemes[letter].frame().levelled(vowelRMS))
	}
	for _, letter := range chipConsonants {
		consonantFrames = append(consonantFrames, phonemes[letter].frame().levelled(vowelRMS))
	}
	for i, words := range wordBanks {
		s := &scripts[i]
		for word := range strings.FieldsSeq(words) {
			s.starts = append(s.starts, len(s.frames))
			s.frames = append(s.frames, pronounce(word)...)
		}
		s.starts = append(s.starts, len(s.frames))
		for _, f := range s.frames {
			if f.voice == 0 && f.noise == 0 {
				f = frame{hz: f.hz, noise: 0.2}.levelled(wordRMS)
			}
			s.held = append(s.held, f)
		}
	}
}

func (p phoneme) frame() frame { return frame{p.hz, p.voice, p.noise} }

// pronounce moves the mouth most of the way to each sound in every frame, and lets the word die away.
func pronounce(word string) (frames []frame) {
	mouth := frame{hz: phonemes[word[0]].hz}
	for _, letter := range word {
		p := phonemes[letter]
		if p.stop {
			mouth = frame{hz: p.hz}
			frames = append(frames, mouth, mouth)
		}
		for range p.frames {
			mouth = mouth.towards(p.frame(), 0.65)
			frames = append(frames, mouth.levelled(wordRMS))
		}
	}
	silence := frame{hz: mouth.hz}
	return append(frames, mouth.towards(silence, 0.6).levelled(wordRMS), silence)
}

// The sizes of a source at full level, for a voice at 100 Hz. They give the chip's vowels, and its
// words, the mean power that Surge's have.
const vowelRMS, wordRMS = 0.6, 0.32

// levelled divides each source's level by the size of what the formants make of it, so that 1 gives rms.
func (f frame) levelled(rms float32) frame {
	var voiced, noisy tract
	voiced.tune(f.hz)
	noisy.tune(f.hz)
	var voicedEnergy, noisyEnergy float64
	for i := range 160 {
		y := float64(voiced.next(chirp(float32(i))))
		z := float64(noisy.next(float32(1 - min(i, 1))))
		voicedEnergy, noisyEnergy = voicedEnergy+y*y, noisyEnergy+z*z
	}
	f.voice *= rms / float32(math.Sqrt(voicedEnergy*100/chipRate))
	f.noise *= rms / float32(math.Sqrt(noisyEnergy))
	return f
}
