//go:build avr

package rig

import "runtime/volatile"

type shared = volatile.Register8
