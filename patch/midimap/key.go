package midimap

import (
	"fmt"
	"hash/fnv"
	"sync"

	"github.com/surgego/surgego/patch"
)

// A Target's number is its place in a table, and moves when parameters are added. Whatever
// outlives the process, such as a file or a host's automation, holds its key or its host ID instead.
// Those never change: testdata/keys.txt lists them all.

// Key returns the target's name in files: "a_filter1_cutoff", "arp_gate", "macro_1", "record".
func (t Target) Key() string { return identities().keys[t] }

// HostID returns the number by which a plug-in host knows the target: the 32-bit FNV-1a hash of
// its key, without the top bit, because VST3 keeps the numbers from 2³¹ up for the host.
func (t Target) HostID() uint32 { return identities().hostIDs[t] }

// ByKey finds a parameter, macro or button by its exact key.
func ByKey(key string) (Target, bool) {
	t, ok := identities().byKey[key]
	return t, ok
}

// ByHostID finds a parameter, macro or button by its host ID. Once any function of this file has
// been called, none of them allocates or locks, so the audio thread may use them.
func ByHostID(id uint32) (Target, bool) {
	t, ok := identities().byHostID[id]
	return t, ok
}

type identityTable struct {
	keys     [endOfButtons]string
	hostIDs  [endOfButtons]uint32
	byKey    map[string]Target
	byHostID map[uint32]Target
}

var identities = sync.OnceValue(func() *identityTable {
	table := &identityTable{byKey: make(map[string]Target, endOfButtons), byHostID: make(map[uint32]Target, endOfButtons)}
	for t := range endOfButtons {
		key := keyOf(t)
		id := hostIDOf(key)
		table.keys[t], table.hostIDs[t] = key, id
		table.byKey[key], table.byHostID[id] = t, t
	}
	return table
})

func keyOf(t Target) string {
	if n, ok := t.Macro(); ok {
		return fmt.Sprint("macro_", n+1)
	}
	if _, ok := t.Button(); ok {
		return t.ButtonInfo().Key
	}
	return patch.ID(t).Info().Key
}

func hostIDOf(key string) uint32 {
	hash := fnv.New32a()
	_, _ = hash.Write([]byte(key)) // a hash takes all that it is given
	return hash.Sum32() &^ (1 << 31)
}
