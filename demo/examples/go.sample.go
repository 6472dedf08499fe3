// Command bakery bakes several orders at once.
package main

import (
	"fmt"
	"sync"
	"time"
)

const ovens = 2

// An Order is some loaves of one bread.
type Order struct {
	Bread  string
	Loaves int
}

func (order Order) bakingTime() time.Duration {
	return time.Duration(order.Loaves) * 20 * time.Millisecond
}

// bake shares the orders among the ovens, and reports each when it is done.
func bake(orders <-chan Order) <-chan string {
	done := make(chan string)
	var working sync.WaitGroup
	for oven := 1; oven <= ovens; oven++ {
		working.Add(1)
		go func() {
			defer working.Done()
			for order := range orders {
				time.Sleep(order.bakingTime())
				done <- fmt.Sprintf("oven %d: %d × %s", oven, order.Loaves, order.Bread)
			}
		}()
	}
	go func() {
		working.Wait()
		close(done)
	}()
	return done
}

func main() {
	orders := make(chan Order, 3)
	orders <- Order{Bread: "rye", Loaves: 4}
	orders <- Order{Bread: "spelt", Loaves: 1}
	orders <- Order{Bread: "brioche", Loaves: 2}
	close(orders)

	for report := range bake(orders) {
		fmt.Println(report)
	}
}
