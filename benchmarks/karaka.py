"""Times the karaka parser on Hindi sentences of 30 word groups: `python benchmarks/karaka.py`.

Each figure is the least processor time of five runs, for up to 20 parses.
"""

import time
from itertools import cycle, islice

import glfg


def repeated(parts: list[str], times: int) -> str:
    return " ".join(islice(cycle(parts), times))


CLAUSES = repeated(["फल खाकर", "पानी पीकर", "किताब पढ़कर", "पत्र लिखकर", "दरवाज़ा खोलकर", "कपड़े धोकर", "सेब काटकर"], 14)
SENTENCES = {
    "a chain of 14 kara clauses": f"राम {CLAUSES} सोता है",
    "the same, refused": f"राम ने {CLAUSES} सोता है",
    "27 genitives": f"{repeated(['भाई के', 'दोस्त के'], 27)} बेटे ने फल खाया",
    "8 clauses joined by और": f"{repeated(['राम फल खाता है और', 'सीता ने पत्र लिखा और'], 7)} मोहन सोता है",
    "14 nouns, then their 14 verbs": f"राम {repeated(['फल'], 14)} {repeated(['खाकर'], 14)} सोता है",
}


def main() -> None:
    grammar = glfg.load("hindi")
    for name, sentence in SENTENCES.items():
        times = []
        for _ in range(5):
            start = time.process_time()
            result = grammar.parse(sentence)
            times.append(time.process_time() - start)
        outcome = result.failure.reason if result.failure else f"{len(result.parses)}{'+' * result.truncated} parses"
        print(f"{min(times):6.2f} s  {outcome:12} {name}")


if __name__ == "__main__":
    main()
