FROM eclipse-temurin:17-jdk AS base
RUN useradd --create-home --uid 10001 roughcal

FROM base AS build
# The build starts PostgreSQL to generate the jOOQ classes, which it cannot do as root in a container.
USER roughcal
COPY --chown=roughcal:roughcal . /home/roughcal/source
WORKDIR /home/roughcal/source
RUN ./mvnw -B --no-transfer-progress -Dmaven.test.skip=true -pl app -am package \
    && mkdir ../package \
    && tar -xzf app/target/roughcal-*.tar.gz --strip-components=1 -C ../package

FROM base
COPY --from=build /home/roughcal/package /opt/roughcal
COPY deploy/service-ready.sh /opt/roughcal/bin/service-ready
RUN install -d -o roughcal -g roughcal -m 700 /var/lib/roughcal
ENV PATH=/opt/roughcal/bin:$PATH \
    ROUGHCAL_HOME=/var/lib/roughcal \
    JAVA_OPTS=-Xmx2g
USER roughcal
WORKDIR /var/lib/roughcal
EXPOSE 8080
ENTRYPOINT ["roughcal"]
CMD ["serve", "--host", "0.0.0.0"]
