package org.fluxel.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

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

    /** X and X become, as in MNE, so that a covariance of MNE's fits. */
    public static List<String> numbered(List<String> names) {
        Map<String, Long> counts = names.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        Set<String> taken = new HashSet<>(names);
        Map<String, Integer> next = new HashMap<>();
        List<String> distinct = new ArrayList<>();
        for (String name : names) {
            String own = name;
            while (counts.getOrDefault(name, 0L) > 1 && !taken.add(own)) {
                own = name + "-" + (next.merge(name, 1, Integer::sum) - 1);
            }
            distinct.add(own);
        }
        return distinct;
    }

    public static List<String> missing(List<String> wanted, List<String> present) {
        Set<String> known = new HashSet<>(present);
        return wanted.stream().filter(name -> !known.contains(name)).toList();
    }
}
