package io.lambo.runner.solvers.scripts;

import io.lambo.runner.solvers.scripts.process.Channel;
import io.lambo.runner.solvers.scripts.process.Description;
import io.lambo.runner.solvers.scripts.process.Interpreter;
import io.lambo.runner.solvers.scripts.process.Language;
import io.lambo.runner.solvers.scripts.process.Lease;
import io.lambo.runner.solvers.scripts.process.Script;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import io.lambo.solver.Parameters;
import io.lambo.solver.ProblemType;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A solver in a child process. */
public final class ScriptSolver implements Solver, Scripted {
  private final String name;
  private final Script script;
  private final @Nullable Peer peer;
  private final Lease lease;
  private Map<String, String> options = Map.of();

  ScriptSolver(String name, Script script, @Nullable Peer peer) {
    this.name = name;
    this.script = script;
    this.peer = peer;
    lease = new Lease(script);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return peer == null ? script.description().about() : peer.about();
  }

  @Override
  public Solver configure(Parameters parameters) {
    ScriptSolver copy = new ScriptSolver(name, script, peer);
    copy.options = peer == null ? script.description().read(parameters) : peer.read(parameters);
    return copy;
  }

  @Override
  public boolean needsGradient() {
    return peer == null ? script.needsGradient() : peer.needsGradient(options);
  }

  @Override
  public Set<ProblemType> takes() {
    return peer == null ? script.description().takes() : Set.of(peer.hardestType(options));
  }

  @Override
  public boolean needsResiduals() {
    return peer == null
        ? script.description().needsResiduals() || Solver.super.needsResiduals()
        : peer.needsResiduals(options);
  }

  @Override
  public boolean needsSamples() {
    return peer == null && script.description().needsSamples();
  }

  @Override
  public boolean needsBox() {
    return peer == null && script.description().needsBox();
  }

  /** Returns the name that the user gave to a function in Python, which may be any text. */
  public Optional<String> title() {
    return script.language() == Language.PACKED
        ? Optional.of(script.description().title()).filter(title -> !title.isEmpty())
        : Optional.empty();
  }

  /** Whether this solver is one of the peers that come with lambo, and not a user's script. */
  public boolean isPeer() {
    return peer != null;
  }

  @Override
  public Script script() {
    return script;
  }

  @Override
  public String code() {
    return script.description().code();
  }

  @Override
  public String source() {
    return peer == null ? script.title() : "lambo";
  }

  /** Returns the versions of the packages that the solver uses, or "" if its script gives none. */
  public String version() {
    return script.description().version();
  }

  /** Throws if the solver's interpreter, a package or a required option is missing. */
  public void check() {
    if (peer != null) {
      peer.check(options, version());
    }
    for (Description.Option option : script.description().options()) {
      if (option.kind().equals("required") && !options.containsKey(option.name())) {
        throw new ScriptFailure(
            name + " needs an option, as in " + name + ":" + option.name() + "=VALUE");
      }
    }
  }

  @Override
  public void reserve(int problemSeed) {
    Interpreter interpreter = lease.acquire();
    if (script.language().isPython()) {
      interpreter.ask(Channel.BEGIN, new double[0], Interpreter.FOR_EVER);
    }
  }

  @Override
  public Map<String, String> used() {
    return lease.used();
  }

  @Override
  public void release() {
    lease.release();
  }

  @Override
  public void minimize(Search search) {
    if (!lease.isHeld()) {
      search.offTheClock(() -> reserve(0));
    }
    Interpreter interpreter = lease.acquire();
    ProtocolServer dialogue = new ProtocolServer(interpreter, search);
    try {
      dialogue.hold(options);
    } finally {
      search.offTheClock(
          () -> {
            if (!dialogue.finish()) {
              interpreter.kill();
            }
            release();
          });
    }
  }
}
