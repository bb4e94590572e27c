package bell202_test

import (
	"fmt"
	"log"

	"github.com/scampweb/scampweb/modem/bell202"
)

func Example() {
	tx, err := bell202.NewTransmitter(bell202.TransmitterConfig{Rate: bell202.Rate})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Fprint(tx, "Hello, line")
	tx.End()

	rx := bell202.NewReceiver(bell202.ReceiverConfig{}, func(e bell202.Event) {
		if e.Kind == bell202.ByteReceived {
			fmt.Printf("%c", e.Byte)
		}
	})
	for block := make([]float32, 512); err == nil; {
		var n int
		n, err = tx.Read(block)
		rx.Write(block[:n])
	}
	rx.Flush()
	// Output: Hello, line
}

func ExampleFindCall() {
	call, _ := bell202.FindCall([]byte("UUUUUUUUUU\x04\x0901020304P\x19"))
	fmt.Println(call)
	// Output: Caller ID: 01-02 03:04, number private
}
