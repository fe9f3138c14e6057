#ifdef __SANITIZE_ADDRESS__

/// Once Mesa's driver is unloaded, what its globals held would count as leaked, by no module that a
/// suppression could name.
extern "C" int dlclose(void* /*library*/) {
    return 0;
}

#endif
