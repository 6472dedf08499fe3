// A shelf that holds a few things, and drops the one that was used longest ago.
#include <algorithm>
#include <iostream>
#include <list>
#include <optional>
#include <string>

namespace storage {

template <typename Value>
class Shelf {
public:
    explicit Shelf(std::size_t capacity) : capacity_(capacity) {}

    void put(std::string label, Value value) {
        items_.remove_if([&](const Item& item) { return item.label == label; });
        items_.push_front({std::move(label), std::move(value)});
        if (items_.size() > capacity_) {
            items_.pop_back();
        }
    }

    /// Looking at a thing moves it to the front.
    std::optional<Value> find(const std::string& label) {
        auto found = std::ranges::find(items_, label, &Item::label);
        if (found == items_.end()) return std::nullopt;
        items_.splice(items_.begin(), items_, found);
        return found->value;
    }

private:
    struct Item {
        std::string label;
        Value value;
    };

    std::size_t capacity_;
    std::list<Item> items_;
};

}  // namespace storage

int main() {
    storage::Shelf<int> jars(2);
    jars.put("plum", 3);
    jars.put("quince", 1);
    jars.put("cherry", 5);
    for (const auto* label : {"plum", "cherry"}) {
        std::cout << label << ": " << jars.find(label).value_or(0) << '\n';
    }
}
