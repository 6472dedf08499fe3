// A small cache that forgets what was used least recently.
#include <unordered_map>
//        ^^^^^^^^^^^^^ @outline system-include
import std;
// <- moduleKeyword

namespace store::detail {
//        ^^^^^^^^^^^^^ namespace.definition, @outline namespace

using Key = std::string;
//    ^^^ @outline type
//          ^^^ namespace

template <typename Value, class Hash = std::hash<Key>>
//        ^^^^^^^^ definitionKeyword
//                              ^^^^ !@outline
class STORE_API Cache final : public Base {
//              ^^^^^ className.definition, @outline class, @fold
public:
// <- modifier
    explicit Cache(size_t limit) : Base(limit), limit_(limit) {}
//           ^^^^^ @outline method
//                                 ^^^^ !@outline
//                                              ^^^^^^ !@outline
    ~Cache() override { clear(); }
//  ^^^^^^ @outline method

    [[nodiscard]] std::optional<Value> find(const Key& key) const noexcept {
//  ^^^^^^^^^^^^^ meta
//                                     ^^^^ @outline method
        auto found = items_.find(key);
//                          ^^^^ !@outline
        return found == items_.end() ? std::nullopt : touch(found);
//                                                    ^^^^^ !@outline
    }

    Value& operator[](const Key& key) { return items_[key]; }
//         ^^^^^^^^ definitionKeyword
//                 ^^ @outline method
    auto size() const -> size_t { return items_.size(); }
//       ^^^^ @outline method
    void clear();
//       ^^^^^ @outline prototype

private:
    size_t limit_ = 10'000;
//         ^^^^^^ @definition
//                  ^^^^^^ number
    std::unordered_map<Key, Value, Hash> items_;
};

template <typename Value, class Hash>
void Cache<Value, Hash>::clear() {
//   ^^^^^^^^^^^^^^^^^^^^^^^^^ @outline method
    std::erase_if(items_, [](const auto&) { return true; });
//       ^^^^^^^^ !@outline
//                                                 ^^^^ bool
}

enum class Policy : char { Oldest = L'o', Largest = 'l' };
//         ^^^^^^ @outline type
//                                  ^^^^ character

}  // namespace store::detail

int main() {
//  ^^^^ @outline function
    const char* usage = R"help(Usage: cache "(key)" // prints
//                                    ^^^^^^^^^^^^^^^^^^^^^^^ string
    )" its value)help";
//  ^^^^^^^^^^^^ string
//                    ^ plain
    std::cout << format(usage) << '\'';
//               ^^^^^^ !@outline
//                                ^^^^ character
}

struct alignas(64) Line {
//                 ^^^^ @outline type
    void fill() { std::vector<Key> keys(8); }
//                            ^^^ typeName
//                                 ^^^^ variableName.definition, !@outline
};
