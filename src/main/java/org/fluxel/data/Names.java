package org.fluxel.data;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Lists of channel names, for look-up and for messages. */
public final class Names {
    private static final int SHOWN = 6;

    private Names() {}

    /** The first few, and how many more there are. */
    public static String some(List<String> names) {
        String shown = String.join(", ", names.subList(0, Math.min(SHOWN, names.size())));
        return names.size() <= SHOWN ? shown : shown + " and " + (names.size() - SHOWN) + " more";
    }

    /** Where each wanted name stands among those present, or −1. */
    public static int[] indices(List<String> wanted, List<String> present) {
        Map<String, Integer> index = new HashMap<>();
        for (int i = 0; i < present.size(); i++) {
            index.putIfAbsent(present.get(i), i);
        }
        return wanted.stream().mapToInt(name -> index.getOrDefault(name, -1)).toArray();
    }

    public static List<String> missing(List<String> wanted, List<String> present) {
        Set<String> known = new HashSet<>(present);
        return wanted.stream().filter(name -> !known.contains(name)).toList();
    }
}
