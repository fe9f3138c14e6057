#include <iostream>

#include <strata/strata.h>

int main() {
    using namespace strata::api;
    try {
        const Monitor monitor{.onNote = [](std::string_view note) { std::cerr << note << '\n'; }};
        const Network network = Network::read("example:realms", {{"k-core", "2"}}, monitor);
        const NetworkMap map = network.layOut({{"set", "quality=draft"}}, monitor);
        for (const std::string& name : map.level(map.communityLevel()).names)
            std::cout << name << '\n';
        map.save("realms.png", {{"size-by", "pagerank"}, {"size", "800x600"}});
    } catch (const Failure& failure) {
        std::cerr << failure.what() << '\n';
        return 1;
    }
}
