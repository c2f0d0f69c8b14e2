/* Unicorn hooks. They are in C because a run makes hundreds of millions of calls. */

#include <stdint.h>

struct record {
    uint64_t hash, stack_floor, lowest_access;
};

static void mix(struct record *record, uint64_t value) {
    record->hash = (record->hash ^ value) * 0x9e3779b97f4a7c15u;
    record->hash ^= record->hash >> 29;
}

void on_block(void *engine, uint64_t address, uint32_t size, struct record *record) {
    mix(record, address << 16 | size);
}

void on_access(void *engine, int kind, uint64_t address, int size, int64_t value, struct record *record) {
    mix(record, address << 16 | size << 8 | kind);
    if (address >= record->stack_floor && address < record->lowest_access)
        record->lowest_access = address;
}
