package io.lambo.runner.grid.catalog;

import java.nio.ByteBuffer;
import java.util.Set;
import java.util.TreeSet;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The code of one compiled class, and the classes and resources that it refers to. Line numbers,
 * names of locals and the lists of nested classes are left out, since they do not affect results.
 */
final class ClassFile {
  private final Set<String> classes = new TreeSet<>();
  private final Set<String> resources = new TreeSet<>();
  private final byte[] code;
  private boolean loadsAnyClass;
  private boolean readsAnyResource;

  ClassFile(byte[] bytes) {
    // The JVM has accepted the version, and ASM would refuse one that is newer than itself.
    byte[] readable = ByteBuffer.wrap(bytes.clone()).putInt(4, Opcodes.V17).array();
    ClassNode node = new ClassNode();
    new ClassReader(readable).accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    node.innerClasses.clear();
    node.nestHostClass = null;
    node.nestMembers = null;
    node.outerClass = null;
    node.permittedSubclasses = null;
    ClassWriter writer = new ClassWriter(0);
    node.accept(
        new ClassRemapper(
            writer,
            new Remapper(Opcodes.ASM9) {
              @Override
              public String map(String name) {
                classes.add(name + ".class");
                return name;
              }
            }));
    code = writer.toByteArray();
    for (MethodNode method : node.methods) {
      for (AbstractInsnNode instruction : method.instructions) {
        if (instruction instanceof MethodInsnNode call) {
          noteLookUp(call, node.name.substring(0, node.name.lastIndexOf('/') + 1));
        }
      }
    }
  }

  byte[] code() {
    return code;
  }

  /** Returns the paths of the classes that it names. */
  Set<String> classes() {
    return classes;
  }

  /** Returns every path at which a resource that the class names may lie. */
  Set<String> resources() {
    return resources;
  }

  /** Whether it loads a class whose name is worked out as it runs. */
  boolean loadsAnyClass() {
    return loadsAnyClass;
  }

  /** Whether it reads a resource whose name is worked out as it runs. */
  boolean readsAnyResource() {
    return readsAnyResource;
  }

  private void noteLookUp(MethodInsnNode call, String folder) {
    String name =
        call.getPrevious() instanceof LdcInsnNode last && last.cst instanceof String text
            ? text
            : null;
    if (call.name.matches("get(System)?Resource(s|AsStream)?|getBundle")) {
      readsAnyResource |= name == null || call.name.equals("getBundle");
      if (name != null) {
        resources.add(name.replaceFirst("^/", ""));
        resources.add(folder + name);
      }
    } else if (call.owner.equals("java/util/ServiceLoader")) {
      loadsAnyClass = true;
    } else if (call.name.equals("loadClass")
        || (call.owner.equals("java/lang/Class") && call.name.equals("forName"))) {
      loadsAnyClass |= name == null;
      if (name != null) {
        classes.add(name.replace('.', '/') + ".class");
      }
    }
  }
}
