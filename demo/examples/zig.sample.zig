//! A ring buffer of fixed size. Its colours, folds and outline come from a BBEdit codeless module.
const std = @import("std");

extern fn getpid() i32;

pub fn Ring(comptime T: type, comptime capacity: usize) type {
    return struct {
        items: [capacity]T = undefined,
        start: usize = 0,
        len: usize = 0,

        const Self = @This();

        /// Adds an item. When the ring is full, the oldest one goes.
        pub fn push(self: *Self, item: T) void {
            self.items[(self.start + self.len) % capacity] = item;
            if (self.len == capacity) {
                self.start = (self.start + 1) % capacity;
            } else {
                self.len += 1;
            }
        }

        pub fn pop(self: *Self) ?T {
            if (self.len == 0) return null;
            const item = self.items[self.start];
            self.start = (self.start + 1) % capacity;
            self.len -= 1;
            return item;
        }
    };
}

const banner =
    \\The last four squares:
    \\fn notAFunction() {
;

fn square(n: usize) u32 {
    return @intCast(n * n);
}

pub fn main() void {
    var ring = Ring(u32, 4){};
    for (0..0x10) |n| ring.push(square(n));

    std.debug.print("{s}\n", .{banner});
    while (ring.pop()) |value| {
        std.debug.print("{d}{c}", .{ value, '\n' });
    }
}
