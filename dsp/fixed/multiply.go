package fixed

func multiply(a, b int16) int32 { return int32(a) * int32(b) }
